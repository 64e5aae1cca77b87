package otgis.pricing

import java.time.LocalDate

/** Quotes of three expiries in the market of {@link BlackScholes}. */
class ManyDates {
    static final BlackScholes MARKET = new BlackScholes()
    static final List<LocalDate> EXPIRIES =
            [LocalDate.of(2030, 4, 19), LocalDate.of(2030, 8, 16), BlackScholes.DECEMBER]

    static OptionChain chain(Map options = [:]) {
        BlackScholes market = options.market ?: MARKET
        double half = options.half ?: 0.15d
        def strikes = options.strikes ?: (70..140).step(10)
        def quotes = [EXPIRIES, strikes, [true, false]].combinations { expiry, strike, call ->
            double value = market.price(expiry, strike, call) + (options.bump?.call(expiry, strike) ?: 0)
            new OptionQuote('', expiry, strike as double, call, Math.max(0d, value - half), value + half)
        }
        OptionChain.of(quotes, BlackScholes.TODAY)
    }
}
