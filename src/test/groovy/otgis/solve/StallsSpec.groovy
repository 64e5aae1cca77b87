package otgis.solve

import java.util.function.DoubleBinaryOperator
import otgis.Cost
import otgis.Otgis
import otgis.error.InfeasibleException
import otgis.measure.Density
import otgis.measure.Measure
import otgis.measure.PairFunction
import otgis.measure.Support
import otgis.pricing.Pricing
import otgis.result.Status
import otgis.solve.control.Monitor
import otgis.solve.control.Settings
import spock.lang.Specification

/** Problems on which a method could run on for ever, and what is said when one does stop gaining. */
class StallsSpec extends Specification {

    static final double INF = Double.POSITIVE_INFINITY

    static Measure measure(List points, List weights) {
        Measure.of(Support.points(points as double[]), weights as double[])
    }

    def 'a partial mass that the movable points do not have is refused at epsilon #smoothing'() {
        when:
        Otgis.transport().from(measure([-4, -1], [5, 1])).to(measure([-3, 4], [1, 6]))
                .cost(Cost.DISTANCE).partial(1.5).martingale().epsilon(smoothing).solve()

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message == 'no plan exists, given martingale: the points of the source that can take part ' +
                'have a mass of 1, which is too little for partial 1.5'

        where:
        smoothing << [0d, 0.01d]
    }

    def 'a partial submartingale with forbidden pairs has the optimum that HiGHS finds'() {
        when:
        def r = Otgis.transport().from(measure([-2.5, 3.5, -3.5], [3, 1, 3])).to(measure([-3, -1, 3, 4], [2, 2, 2, 2]))
                .cost(Cost.of([[1, INF, 3, 3], [INF, 4, INF, 2], [1, 3, 1, INF]] as double[][]))
                .partial(5.25).submartingale().epsilon(0).solve()

        then:
        Math.abs(r.cost - 6.75) < 1e-8
    }

    def 'a soft expectation out of reach is paid for at the mass #mass and epsilon #smoothing'() {
        given:
        def both = measure([0, 1, 2], [1, 1, 1]).normalized().multiply(mass)

        when:
        def r = Otgis.transport().from(both).to(both).cost(Cost.SQUARED_DISTANCE)
                .expectation(PairFunction.of { x, y -> x[0] * y[0] }).atMost(-1).soft(2).epsilon(smoothing).solve()

        then: 'so light a plan does all it can for the constraint, and reverses the points'
        Math.abs(r.cost / mass - 8d / 3) < 1e-6

        where:
        mass  | smoothing
        1e-4d | 0.05d
        1e-8d | 0.05d
        1e-6d | 0d
    }

    def 'a stall at the residual #residual is put down to #cause'() {
        given:
        def monitor = new Monitor(Settings.defaults())
        monitor.aimAt(0)
        monitor.begin(10)
        [1, residual, 5e12].each { monitor.afterStep(it as double, 0) }

        when:
        String text = monitor.explain('transport', Status.STALLED)

        then:
        text.contains("the residual is $residual")
        text.contains('Rounding limits') == (cause == 'rounding')
        text.contains('Loosen or drop constraints') == (cause == 'the problem')

        where:
        residual | cause
        '3e-9'   | 'rounding'
        '0.05'   | 'the problem'
    }

    def 'a straddle between laws whose points nearly coincide gets no note on huge costs'() {
        given:
        def grid = Support.grid(3.2015610849456153, 366.2216959023248, 32)
        def laws = [0.263221888271498d, 0.3060576184787441d]
                .collect { Density.lognormal(Math.log(100) - it * it / 2, it).on(grid) }
        def repaired = Otgis.repairConvexOrder(laws[0], laws[1], 'source')

        when:
        def r = Pricing.priceBounds().from(repaired.source).to(repaired.target).forwards(100, 100)
                .payoff({ x, y -> Math.abs(y - x) } as DoubleBinaryOperator).solve()

        then:
        r.notes == []
        Math.abs(r.subHedge.price() - r.lower) < 1e-6 * r.lower
    }

    def 'too many ties leave a vertex and a note, and fewer are blended'() {
        given:
        def random = new Random(1)
        def (from, to) = [0, 1].collect { shift ->
            Measure.uniform(Support.points((1..size).collect { random.nextGaussian() + shift } as double[]))
        }

        when:
        def r = Otgis.transport().from(from).to(to).cost(Cost.DISTANCE).epsilon(0).solve()

        then:
        r.notes.any { it.startsWith('Too many pairs tie') } == tooMany
        (r.plan.entries.size() < 2 * size) == tooMany
        Math.abs(r.map.toList().average() - to.mean) < 1e-9

        where:
        size | tooMany
        40   | false
        3000 | true
    }

    def 'a projection of mass 0 is empty, and a later one may start from it'() {
        given:
        def zone = { double mass, double count ->
            Otgis.projection().prior(1, 2, 3).mass(mass).constraint([[1, 1, 0]] as double[][], count)
        }

        when:
        def empty = zone(0, 0).solve()

        then:
        empty.weights.toList() == [0d, 0d, 0d]
        empty.objective == 6
        empty.constraints*.violation == [0d]
        Math.abs(zone(10, 6).startFrom(empty).solve().weights[2] - 4) < 1e-8

        when:
        zone(0, 1).solve()

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message.contains('with mass 0 every weight is 0')
    }
}
