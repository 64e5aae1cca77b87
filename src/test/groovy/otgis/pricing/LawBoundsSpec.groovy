package otgis.pricing

import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.measure.Measure
import otgis.measure.Support
import spock.lang.Specification

class LawBoundsSpec extends Specification {
    static final Measure NARROW = Measure.uniform(Support.grid(-0.95d, 0.95d, 20))
    static final Measure WIDE = Measure.uniform(Support.grid(-1.95d, 1.95d, 40))

    static PriceBoundsBuilder straddle(Measure first, Measure second) {
        Pricing.priceBounds().from(first).to(second).payoff { s1, s2 -> Math.abs(s2 - s1) }
    }

    def 'between uniform laws the straddle is worth at most 1, as Jensen allows and steps of 1 attain'() {
        when:
        def r = straddle(NARROW, WIDE).solve()

        then:
        Math.abs(r.upper - 1) < 1e-7
        Math.abs(r.superHedge.price() - r.upper) < 1e-6
        Math.abs(r.subHedge.price() - r.lower) < 1e-6
        [NARROW.points.toList(), WIDE.points.toList()].combinations().every { s1, s2 ->
            r.subHedge.valueAt(s1, s2) <= Math.abs(s2 - s1) && Math.abs(s2 - s1) <= r.superHedge.valueAt(s1, s2)
        }
    }

    def 'the squared move has one price, the difference of the variances'() {
        when:
        def r = Pricing.priceBounds().from(NARROW).to(WIDE).payoff { s1, s2 -> (s2 - s1) * (s2 - s1) }
                .discounts(1, 0.9d).solve()

        then:
        Math.abs(r.lower - 0.9d * (WIDE.variance - NARROW.variance)) < 1e-7
        Math.abs(r.upper - 0.9d * (WIDE.variance - NARROW.variance)) < 1e-7
    }

    def 'equal laws leave nothing to move, in any order of points and with points without mass'() {
        given:
        def law = Measure.of(Support.points(3d, 1d, 9d, 2d, 1d), 0.25d, 0.25d, 0d, 0.25d, 0.25d)

        when:
        def r = straddle(law, law).solve()

        then:
        [r.lower, r.upper, r.subHedge.price(), r.superHedge.price()].every { Math.abs(it) < 1e-6 }
    }

    def 'with forwards, laws of #what give the same bounds'() {
        when:
        def r = straddle(Measure.dirac(first), Measure.uniform(Support.points(second as double[])))
                .forwards(100, 110).solve()

        then: 'from 100 the price goes to 55 or to 165'
        Math.abs(r.lower - 55) < 1e-6
        Math.abs(r.upper - 55) < 1e-6

        where:
        what                 | first | second
        'the price'          | 100d  | [55, 165]
        'price over forward' | 1d    | [0.5, 1.5]
    }

    def 'laws out of convex order are infeasible'() {
        when:
        straddle(WIDE, NARROW).solve()

        then:
        def e = thrown(InfeasibleException)
        e.message.contains('convex order')
    }

    def 'what does not suit two laws is refused: #says'() {
        when:
        problem.solve()

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        problem                                  | says
        straddle(NARROW, WIDE).checkGrid()       | "'checkGrid' does not go with"
        straddle(NARROW.multiply(2), WIDE)       | 'needs probabilities'
        straddle(NARROW, WIDE).forwards(100, 99) | 'has its forward, 100, as mean'
    }
}
