package otgis.pricing

import static otgis.pricing.BlackScholes.DECEMBER

import otgis.error.BadInputException
import spock.lang.Specification

class ParitySpec extends Specification {
    BlackScholes model = new BlackScholes()
    List<OptionQuote> quotes = model.quotes((75..135).step(5), 0.05d).findAll { it.expiry() == DECEMBER }
    List<String> notes = []

    Slice fit(List<OptionQuote> used, Double forward = null, Double discount = null) {
        Parity.slice(DECEMBER, used, forward, discount) { notes << it }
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
}
