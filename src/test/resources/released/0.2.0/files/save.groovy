// Run by the release, this wrote the files beside it, and values.json with what they held in memory.
import groovy.json.JsonOutput

def law = normal(0.4, 0.3).on(grid(0, 1, 7))
def ring = density(product(grid(0, 1, 3), circle(4))) { x, angle -> 2 + x + sin(angle) }
def r = transport { from law to uniform(grid(0, 2, 5)); cost squaredDistance; epsilon 0.1 }
def exact = transport { from law to uniform(grid(0, 2, 5)); cost squaredDistance; epsilon 0; vertex() }
def matrix = new DMatrixRMaj([[1e-300, -2.5, INF], [1 / 3, 0, -INF]] as double[][])

def market = { block ->
    block.quotes readOptionChain("$scriptDir/../runs/quotes.csv")
    block.forwards 100, 101
    block.discounts 0.99, 0.98
    block.expiries '2030-06-21', '2030-12-20'
    block.moneyness grid(0, 2, 9)
    block.widenQuotes()
}
def quoted = priceBounds { market(it); payoff { s1, s2 -> abs(s2 - s1) } }
def classical = priceBounds {
    from uniform([90, 110]) to uniform([70, 90, 110, 130])
    payoff { s1, s2 -> abs(s2 - s1) }
}
def formula = new File(scriptDir, 'formula.tmp')
formula.text = new File(scriptDir, '../runs/quotes.csv').readLines().indexed()
        .collect { i, line -> (i == 0 ? 'root,' : '"A;=B",') + line }.join('\n')
def guarded = priceBounds {
    quotes readOptionChain(formula)
    expiries '2030-06-21', '2030-12-20'
    forwards 100, 101
    discounts 0.99, 0.98
    moneyness grid(0, 2, 9)
    widenQuotes()
    payoff { s1, s2 -> abs(s2 - s1) }
}
formula.delete()

def overThree = { trade -> priceBounds { market(it); observing '2030-09-20'; trade(it) } }
def steps = overThree { it.stepPayoff { s1, s2 -> abs(s2 - s1) } }
def listed = overThree { it.payoff { s1, s2, s3 -> max(s3 - min(s1, s2), 0) } }
def remembering = overThree { it.payoff(runningMax, runningMin) { top, bottom, last -> top - bottom } }
def onGrid = overThree { it.payoff(runningAverage.on(grid(0, 210, 6))) { mean, last -> max(mean - 100, 0) } }

def tables = [measure: law, ring: ring, plan: r.plan, 'sparse-plan': exact.plan, matrix: matrix,
              array: r.potentials.source, points: ring.support]
tables.each { name, value -> ['csv', 'npy'].each { save(value, "$scriptDir/${name}.$it") } }
def hedges = ['super-hedge': quoted.superHedge, 'sub-hedge': quoted.subHedge, 'claims-hedge': classical.superHedge,
              'guarded-hedge': guarded.superHedge,
              'steps-dates-hedge': steps.superHedge, 'listed-dates-hedge': listed.subHedge,
              'statistics-dates-hedge': remembering.superHedge, 'grid-dates-hedge': onGrid.superHedge]
hedges.each { name, hedge -> save(hedge, "$scriptDir/${name}.csv") }

def texts = { numbers -> numbers.collect { it.toString() } }
def rows = { table -> table.collect(texts) }
def leg = { [texts([it.forward, it.discount]), texts(it.prices), texts(it.payoffs)] }
def position = {
    texts([it.quantity, it.price]) + it.quote.with { texts([root, expiry, strike, call, bid, ask]) }
}
def strategy = { hedge ->
    def path = [4, 6, 3].indexed().collect { date, point -> hedge.legs()[date].prices()[point] }
    [legs    : hedge.legs().collect(leg),
     holdings: rows(hedge.strategy().holdings.collect { [it.date(), it.price(), it.forwards(), *it.memory()] }),
     grids   : rows(hedge.strategy().grids),
     path    : texts(path),
     value   : hedge.valueAt(path).toString()]
}
def values = [
        measure      : rows([law.points, law.weights].collect { it.toList() }.transpose()),
        ring         : rows((0..<12).collect { [*ring.points[it], ring.weights[it]] }),
        plan         : rows(r.plan.toList()),
        'sparse-plan': rows(exact.plan.toList()),
        matrix       : rows(matrix.toList()),
        array        : texts(r.potentials.source),
        points       : rows(ring.points),
] + hedges.collectEntries { name, hedge ->
    [name, [texts([hedge.above, hedge.price, hedge.cash, hedge.forward]), hedge.positions.collect(position),
            leg(hedge.first), leg(hedge.second), texts(hedge.deltas), hedge.strategy() ? strategy(hedge) : null]]
}
new File(scriptDir, 'values.json').text = JsonOutput.toJson(values) + '\n'
