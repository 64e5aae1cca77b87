// A back-test of price bounds over a folder of daily option chains, as one sweep.
// Run alone, it makes up the chains and the table of runs, and prices the first of them. Then:
//   otgis sweep backtest.groovy --each chains/runs.csv --output bounds.csv --resume
import java.time.LocalDate
import java.time.temporal.ChronoUnit

folder = new File(param('folder', 'chains'))
start = LocalDate.of(2030, 1, 2)
dates = [LocalDate.of(2030, 6, 21), LocalDate.of(2030, 12, 20)]

// The made-up market is lognormal, with no interest or dividends.
normals = grid(-7, 7, 1401).collect { it }
def expected(spread, payoff) {
    normals.sum { z -> exp(-z * z / 2) * payoff(exp(spread * z - spread * spread / 2)) } /
            normals.sum { z -> exp(-z * z / 2) }
}

def chainOn(day, spot, volatility) {
    def lines = ['date,expiry,strike,type,bid,ask']
    for (expiry in dates) {
        def spread = volatility * sqrt(ChronoUnit.DAYS.between(day, expiry) / 365)
        for (strike in (70..140).step(10)) {
            def call = expected(spread) { growth -> max(spot * growth - strike, 0) }
            [C: call, P: call - spot + strike].each { type, price ->
                lines << sprintf('%s,%s,%d,%s,%.2f,%.2f', day, expiry, strike, type, max(price - 0.05, 0), price + 0.05)
            }
        }
    }
    lines.join('\n') + '\n'
}

def makeUpHistory(count) {
    def random = new Random(1)
    def (spot, volatility) = [100.0, 0.2]
    def runs = ['day,trade,strike']
    folder.mkdirs()
    (start..<dates[0]).findAll { it.dayOfWeek.value <= 5 }.take(count).each { day ->
        new File(folder, "${day}.csv").text = chainOn(day, spot, volatility)
        runs += ["$day,straddle,1", "$day,call,1.05"]
        spot *= exp(volatility * random.nextGaussian() / sqrt(252))
        volatility *= exp(0.03 * random.nextGaussian())
    }
    new File(folder, 'runs.csv').text = runs.join('\n') + '\n'
}

// The runs of a sweep name their day, and only read.
days = param('days', 5)
if (!param('day', '') && !folder.exists()) {
    makeUpHistory(days)
}

// Each trade starts on the first expiry, with a strike that is this multiple of the price then.
strike = param('strike', 1.0)
trades = [straddle: { s1, s2 -> abs(s2 - strike * s1) }, call: { s1, s2 -> max(s2 - strike * s1, 0) }]
trade = param('trade', 'straddle')
assert trade in trades.keySet()

def boundsOn(day) {
    def chain = readOptionChain(new File(folder, "${day}.csv"))
    priceBounds {
        quotes chain
        expiries chain.expiries.min(), chain.expiries.max()
        payoff trades[trade]
    }
}

// With --set picture=backtest.png, one run prices every day of the folder.
if (param('picture', '')) {
    def history = folder.list().findAll { it ==~ /[\d-]+\.csv/ }.sort().collect { boundsOn(it - '.csv') }
    def count = 1..history.size()
    plot().line('upper bound', count, history*.upper).line('lower bound', count, history*.lower)
            .xLabel('trading day').yLabel("price of the $trade").save(param('picture', ''))
}

r = boundsOn(param('day', '') ?: start)
[forward: r.forwards[0], width: r.upper - r.lower]
