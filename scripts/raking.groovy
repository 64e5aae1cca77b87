// Survey weights that meet known totals, and stay as near to the sample as they can.
//
// Try: otgis run raking.groovy --set mostYoung=2800
// Those who answered, by region (rows) and by age (columns: young, middle, old).
sample = [[30, 60, 90], [50, 40, 30]]
inRegion = (0..1).collect { region -> (0..5).collect { cell -> cell.intdiv(3) == region ? 1 : 0 } }
ofAge = (0..2).collect { age -> (0..5).collect { cell -> cell % 3 == age ? 1 : 0 } }

r = projection {
    prior sample
    mass 10000
    constraint(inRegion, [4500, 5500]).named('regions')
    constraint([ofAge[2]]).equalTo(3000).named('old')
    constraint([ofAge[0]]).between(2500, param('mostYoung', 3300)).named('young')
}

[r.weights.toList(), sample.flatten()].transpose().collate(3).eachWithIndex { cells, region ->
    println "In region $region, each answer stands for ${cells.collect { people, answers -> round(people / answers) }}."
}

if (param('picture', '')) {
    def asSampled = measure(1..6, sample).normalized() * 10000
    plot('as sampled': asSampled, raked: measure(1..6, r.weights))
            .xLabel('young, middle and old in region 0, then in region 1').yLabel('people')
            .save(param('picture', ''))
}
