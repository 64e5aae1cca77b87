package otgis.solve

import otgis.Cost
import otgis.Otgis
import otgis.measure.Measure
import otgis.measure.PairFunction
import otgis.measure.StepFunction
import otgis.measure.Support
import otgis.result.NotConvergedException
import otgis.result.Status
import otgis.result.TransportResult
import spock.lang.Specification

/** Costs far above the answer must not take its digits. The truth is always the same problem without the far points. */
class FarPointsSpec extends Specification {

    /** Coordinates are multiples of 2^-12, so a cloud keeps its shape exactly when it is moved. */
    static List<List<Double>> cloud(int size, int dimension, int seed) {
        def random = new Random(seed)
        (1..size).collect { (1..dimension).collect { random.nextInt(4096) / 4096d } }
    }

    static Measure uniform(List<List<Double>> points) {
        Measure.uniform(Support.points(points as double[][]))
    }

    static Measure atTwoSites(List<List<Double>> points, double apart) {
        uniform(points + points.collect { point -> point.collect { it + apart } })
    }

    static TransportResult solve(Measure from, Measure to, double epsilon = 0) {
        Otgis.transport().from(from).to(to).cost(Cost.SQUARED_DISTANCE).epsilon(epsilon).solve()
    }

    static double costOfPlan(TransportResult r, List<List<Double>> from, List<List<Double>> to) {
        r.plan.entries.findAll { it.row < from.size() }.sum { cell ->
            [from[cell.row], to[cell.column]].transpose().sum { x, y -> Math.pow(x - y, 2) }.multiply(cell.mass)
        }
    }

    def 'two sites #apart apart in #dimension dimensions cost what one does, with bounds that meet'() {
        given:
        def (from, to) = [cloud(60, dimension, 1), cloud(90, dimension, 2)]
        double truth = solve(uniform(from), uniform(to)).cost

        when:
        def r = solve(atTwoSites(from, apart), atTwoSites(to, apart))

        then:
        Math.abs(r.cost - truth) < 1e-12
        Math.abs(r.lowerBound - truth) < 1e-11
        Math.abs(2 * costOfPlan(r, from, to) - truth) < 1e-12
        r.notes == []

        where:
        [dimension, apart] << [[1, 2, 7], [1e3, 1e7, 1e11]].combinations()
    }

    def 'a far point that must travel leaves the plan of the others as it is'() {
        given:
        def (from, to) = [cloud(80, 2, 1), cloud(81, 2, 2)]
        double truth = costOfPlan(solve(uniform(from + [[1e3d, 1e3d]]), uniform(to)), from, to)

        expect:
        Math.abs(costOfPlan(solve(uniform(from + [[1e9d, 1e9d]]), uniform(to)), from, to) - truth) < 1e-10
    }

    def 'two far sites keep their digits at a positive epsilon'() {
        given:
        def (from, to) = [cloud(20, 1, 1), cloud(30, 1, 2)]

        when:
        def r = solve(atTwoSites(from, 1e9), atTwoSites(to, 1e9), 0.01)

        then:
        Math.abs(r.cost - solve(uniform(from), uniform(to), 0.01).cost) < 1e-9
    }

    def 'a martingale at two far sites costs the variance that it adds'() {
        given:
        def from = cloud(15, 1, 1)
        def to = from.collectMany { [[it[0] - 0.25d], [it[0] + 0.25d]] }

        when:
        def r = Otgis.transport().from(atTwoSites(from, 1e7)).to(atTwoSites(to, 1e7))
                .cost(Cost.SQUARED_DISTANCE).martingale().epsilon(0).solve()

        then:
        Math.abs(r.cost - 0.0625) < 1e-8
        Math.abs(r.lowerBound - 0.0625) < 1e-8
    }

    def 'adapted transport at two far sites costs what one does'() {
        given:
        def (from, to) = [cloud(12, 2, 1), cloud(18, 2, 2)]
        def adapted = { Measure a, Measure b ->
            Otgis.adaptedTransport().from(a).to(b)
                    .stepCost({ date, x, y -> (x[0] - y[0]) * (x[0] - y[0]) } as StepFunction).epsilon(0).solve()
        }
        double truth = adapted(uniform(from), uniform(to)).cost

        when:
        def r = adapted(atTwoSites(from, 1e7), atTwoSites(to, 1e7))

        then:
        Math.abs(r.cost - truth) < 1e-12
        Math.abs(r.lowerBound - truth) < 1e-11
    }

    def 'paths at two far sites say that they have no answer'() {
        when:
        Otgis.paths().through(atTwoSites(cloud(10, 1, 1), 1e7), atTwoSites(cloud(15, 1, 2), 1e7))
                .stepCost(Cost.of(PairFunction.of { x, y -> (x[0] - y[0]) * (x[0] - y[0]) })).epsilon(0).solve()

        then:
        def failure = thrown(NotConvergedException)
        failure.status == Status.STALLED
        failure.message.contains('The answer is only known to within')
        !failure.message.contains('raise the tolerance')
    }

    def 'a cost that dies away has an answer near 0, with a note on its digits'() {
        given:
        def grid = Support.grid(-4, 4, 30)

        when:
        def r = Otgis.paths().through(Measure.uniform(grid)).through(grid)
                .stepCost(Cost.of(PairFunction.of { x, y -> Math.exp(-5 * (x[0] - y[0]) * (x[0] - y[0])) }))
                .epsilon(0).solve()

        then:
        r.cost < 1e-15
        r.notes.any { it.startsWith('The answer is only known to within') }
    }

    def 'equal measures with a far point stay where they are'() {
        given:
        def points = cloud(40, dimension, 1).unique() + [[1e8d] * dimension]

        when:
        def r = solve(uniform(points), uniform(points))

        then:
        r.upperBound == 0
        r.plan.entries.every { it.row == it.column }

        where:
        dimension << [1, 2]
    }
}
