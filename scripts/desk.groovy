// The lower bound, one model's price and the upper bound of a payoff that looks at several dates.
// The default chain is synthetic. For a real one: --set file=quotedata.csv --set payoff=asian --set dates=D1,D2,D3
chain = readOptionChain(*param('file', "$scriptDir/synthetic-chain.csv").split(','))
if (param('root', '')) {
    chain = chain.filter { quote -> quote.root == param('root', '') }
}
dates = param('dates', '').tokenize(', ') ?: chain.expiries*.toString()
quoted = dates.findAll { date -> date in chain.expiries*.toString() }

market = { block ->
    block.quotes chain
    block.expiries quoted ?: dates
    if (dates - quoted) {
        block.observing dates - quoted
    }
    if (param('widen', false)) {
        block.widenQuotes()
    }
}
model = calibrate { block -> market(block) }

strike = param('strike', model.forwards[0])
payoffs = [
        forwardStart: forwardStart(1),
        asian       : asian(strike),
        barrier     : barrier(strike, param('level', 0.85 * strike)),
        lookback    : lookback(strike),
        cliquet     : cliquet(0, param('cap', 0.05)),
        varianceSwap: varianceSwap(),
        autocallable: autocallable(strike, param('coupon', 0.02), param('protection', 0.7 * strike)),
]
name = param('payoff', 'forwardStart')
trade = payoffs[name]
if (!trade) {
    throw new BadInputException("there is no payoff '$name'; choose from ${payoffs.keySet().join(', ')}")
}

bounds = priceBounds { block ->
    market(block)
    payoff trade
}
printf('%s: lower bound %.6g, model %.6g, upper bound %.6g%n', trade, bounds.lower, model.price(trade), bounds.upper)

if (param('picture', '')) {
    plot(model).save(param('picture', ''))
}
