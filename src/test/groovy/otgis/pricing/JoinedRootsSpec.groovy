package otgis.pricing

import static otgis.pricing.BlackScholes.DECEMBER
import static otgis.pricing.BlackScholes.JUNE

import java.time.LocalDate
import otgis.error.BadInputException
import otgis.measure.Support
import spock.lang.Specification

class JoinedRootsSpec extends Specification {
    static final List<OptionQuote> QUOTES = new BlackScholes().quotes((80..120).step(10), 0.05d)
    static final LocalDate LEGACY_DAY = LocalDate.of(2008, 1, 2)

    static List<OptionQuote> under(Closure<String> root) {
        QUOTES.collect { new OptionQuote(root(it), it.expiry(), it.strike(), it.call(), it.bid(), it.ask()) }
    }

    static List<OptionQuote> spread() {
        under { it.strike() < 100 ? 'XZB' : 'XZA' }
    }

    static PriceBounds bounds(List<OptionQuote> quotes, LocalDate day, String root) {
        def market = Pricing.priceBounds().quotes(OptionChain.of(quotes, day)).expiries(JUNE, DECEMBER)
                .payoff(PathPayoff.barrier(100, 115))
        (root ? market.root(root) : market).solve()
    }

    def 'strikes under two roots give the bounds of one series, with root #root on #day'() {
        when:
        def joined = bounds(spread(), day, root)
        def whole = bounds(QUOTES, day, null)

        then:
        [joined.lower, joined.upper] == [whole.lower, whole.upper]
        joined.notes.any { it.contains("'XZA' and 'XZB' share no contract") }

        where:
        root      | day
        '*'       | null
        'xza+XZB' | null
        null      | LEGACY_DAY
    }

    def 'a calibration to joined roots takes the expiries that have them'() {
        given:
        def quotes = spread().findAll { it.expiry() == JUNE } + under { 'OTHER' }.findAll { it.expiry() == DECEMBER }

        expect:
        Pricing.calibrate().quotes(OptionChain.of(quotes)).root('XZA+XZB').moneyness(Support.grid(0.3, 2, 69))
                .solve().expiries*.toString() == [JUNE.toString()]
    }

    def 'roots are not joined: #says'() {
        when:
        bounds(overlap ? spread() + under { 'XZC' } : spread(), day, root)

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        overlap | day        | root      | says
        false   | null       | null      | "join them with root '*'"
        false   | null       | 'XZA+XZD' | "no root 'XZD'"
        true    | LEGACY_DAY | null      | 'different contracts'
        true    | null       | '*'       | 'cannot be joined'
    }
}
