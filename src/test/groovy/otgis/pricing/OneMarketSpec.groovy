package otgis.pricing

import static java.lang.Math.*
import static otgis.dsl.Words.*
import static otgis.pricing.ManyDates.*

import otgis.error.BadInputException
import otgis.result.NotConvergedException
import spock.lang.Specification

/** Two dates and many behave alike, and their results share a market. */
class OneMarketSpec extends Specification {
    static final Object COARSE = PathBoundsSpec.COARSE
    static final OptionChain MARKED_UP =
            chain(bump: { expiry, strike -> expiry == EXPIRIES[2] && strike == 120 ? 2 : 0 })

    def 'observing an expiry changes nothing'() {
        when:
        def (plain, observed) = [{ }, { observing EXPIRIES[0] }].collect { more ->
            priceBounds { quotes chain(); expiries EXPIRIES[0, 2]; payoff asian(100); with more }
        }

        then:
        observed.subHedge == plain.subHedge && observed.superHedge == plain.superHedge
        observed.notes == plain.notes
        observed.upperPlan.row(30) == plain.upperPlan.row(30)
        observed.dates == EXPIRIES[0, 2]
    }

    def 'a book and a model share one repaired market, and get what the chain would give them'() {
        given:
        def alone = { trade ->
            priceBounds { quotes MARKED_UP; expiries EXPIRIES; widenQuotes(); moneyness COARSE; payoff trade }
        }
        def first = alone(lookback(100))

        when:
        def second = priceBounds { quotes first.market; moneyness COARSE; payoff asian(100) }
        def model = calibrate { quotes first.market; moneyness COARSE }

        then:
        second.superHedge == alone(asian(100)).superHedge
        second.widenings == first.widenings && model.widenings == first.widenings
        second.lower < model.price(asian(100)) && model.price(asian(100)) < second.upper

        when:
        priceBounds { quotes model.market; forwards 100, 100, 100; payoff asian(100) }

        then:
        BadInputException refusal = thrown()
        refusal.message.contains("'forwards' does not go with a market")
    }

    def 'over #dates.size() dates, every widening is in the notes, and a loose solve is a note'() {
        when:
        def r = priceBounds {
            quotes MARKED_UP
            expiries dates
            widenQuotes()
            moneyness COARSE
            payoff lookback(100)
            tolerance 1e-3
        }

        then:
        !r.widenings.empty && r.widenings.every { r.notes.contains(it.toString() + '.') }
        r.notes.any { it.contains('differs from the bound') }

        where:
        dates << [EXPIRIES[0, 2], EXPIRIES]
    }

    def 'a start from bounds over #before.size() dates is passed over with a note'() {
        given:
        def earlier = priceBounds { quotes chain(); expiries before; moneyness COARSE; payoff asian(100) }

        when:
        def r = priceBounds { quotes chain(); expiries now; moneyness COARSE; payoff asian(100); startFrom earlier }

        then:
        r.notes.any { it.startsWith('startFrom was not used') }

        where:
        before         | now
        EXPIRIES       | EXPIRIES[0, 2]
        EXPIRIES[0, 2] | EXPIRIES
    }

    def 'a calibration that ends early speaks of the model'() {
        when:
        calibrate { quotes chain(); with limit }

        then:
        NotConvergedException ended = thrown()
        ended.message.startsWith('calibrate did not converge')
        !ended.message.toLowerCase().contains('bound')

        where:
        limit << [{ timeLimit 1e-9 }, { maxIterations 1 }]
    }

    def 'a copy of a hedge over three dates keeps its strategy, or is refused'() {
        given:
        def h = priceBounds { quotes chain(); expiries EXPIRIES; moneyness COARSE; payoff lookback(100) }.superHedge
        def copy = { first, deltas ->
            new Hedge(h.above(), h.price(), h.cash(), h.forward(), h.positions(), first, h.second(), deltas)
        }

        expect:
        copy(h.first(), new ArrayList(h.deltas())).valueAt([90, 120, 100]) == h.valueAt([90, 120, 100])

        when:
        copy(h.first(), h.deltas().collect { 2 * it + 1 })

        then:
        BadInputException refusal = thrown()
        refusal.message.contains('Hedge.over')
    }
}
