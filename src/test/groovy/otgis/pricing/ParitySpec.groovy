package otgis.pricing

import static otgis.pricing.BlackScholes.DECEMBER

import otgis.error.BadInputException
import otgis.pricing.market.Parity
import otgis.pricing.market.Slice
import spock.lang.Specification

class ParitySpec extends Specification {
    BlackScholes model = new BlackScholes()
    List<OptionQuote> quotes = model.quotes((75..135).step(5), 0.05d).findAll { it.expiry() == DECEMBER }
    List<String> notes = []

    Slice fit(List<OptionQuote> used, Double forward = null, Double discount = null) {
        Parity.slice(null, DECEMBER, used, forward, discount) { notes << it }
    }

    def 'the forward and the discount come back, given #given'() {
        when:
        def slice = fit(quotes, given == 'the forward' ? model.forward(DECEMBER) : null,
                given == 'the discount' ? model.discount(DECEMBER) : null)

        then:
        Math.abs(slice.forward() - model.forward(DECEMBER)) < 1e-9
        Math.abs(slice.discount() - model.discount(DECEMBER)) < 1e-11
        notes == []

        where:
        given << ['neither', 'the forward', 'the discount']
    }

    def 'one stale quote at the money does not move the fit'() {
        when:
        def slice = fit(quotes.collect { it.name.endsWith('100 put') ? it.withBand(12, 12.01) : it })

        then:
        Math.abs(slice.forward() - model.forward(DECEMBER)) < 1e-9
    }

    def 'puts that can be exercised early make a poor fit'() {
        when:
        fit(quotes.collect {
            double early = it.call() ? 0 : 0.002d * Math.max(0d, it.strike() - 100)**2
            it.withBand(it.bid() + early, it.ask() + early)
        })

        then:
        notes.size() == 1
        notes[0].contains('put-call parity is a poor fit')
    }

    def 'calls alone give no forward'() {
        when:
        fit(quotes.findAll { it.call() })

        then:
        def e = thrown(BadInputException)
        e.message.endsWith('Give forwards and discounts.')
    }

    def 'prices #factor times too large are refused, given #given, from #legs'() {
        given:
        def scaled = quotes.findAll { legs == 'both legs' || it.call() }
                .collect { it.withBand(it.bid() * factor, it.ask() * factor) }

        when:
        fit(scaled, given.contains('forward') ? model.forward(DECEMBER) : null,
                given.contains('discount') ? model.discount(DECEMBER) : null)

        then:
        def e = thrown(BadInputException)
        e.message.contains('priceScale')

        where:
        [factor, given, legs] << [[0.01d, 100d], ['nothing', 'forward', 'discount', 'forward and discount'],
                                  ['both legs']].combinations() +
                [[0.01d, 100d], ['forward and discount'], ['calls']].combinations()
    }

    def 'a forward that is a tenth off is only a poor fit'() {
        when:
        fit(quotes, 1.1d * model.forward(DECEMBER), model.discount(DECEMBER))

        then:
        notes*.contains('poor fit') == [true]
    }

    def 'a discount of #discount over #days days has the note: #says'() {
        when:
        Parity.slice(days ? DECEMBER.minusDays(days) : null, DECEMBER, quotes.findAll { it.call() }, 103d, discount) {
            notes << it
        }

        then:
        notes*.find(/rate of \S+/) == says

        where:
        discount | days | says
        0.96d    | 365  | []
        0.998d   | 1    | []
        0.9d     | 73   | ['rate of 52.7%']
        1.1d     | 365  | ['rate of -9.53%']
        0.9d     | null | []
        0.3d     | null | ['rate of 40.1%']
    }
}
