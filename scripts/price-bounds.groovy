// Model-free price bounds of a forward-start straddle, with their hedges, from option quotes.
// The default chain is synthetic. For a real one: --set file=quotedata.csv, and file2 if the expiries came apart.
files = [param('file', "$scriptDir/synthetic-chain.csv"), param('file2', '')].findAll()
chain = readOptionChain(*files)

r = priceBounds {
    quotes chain
    expiries param('first', "${chain.expiries.find()}"), param('second', "${chain.expiries.max()}")
    payoff { s1, s2 -> abs(s2 - s1) }
    if (param('root', '')) {
        root param('root', '')
    }
    if (param('widen', false)) {
        widenQuotes()
    }
    if (param('checkGrid', false)) {
        checkGrid()
    }
}
printf('Without arbitrage the straddle is worth between %.2f and %.2f.%n', r.lower, r.upper)

if (param('picture', '')) {
    plot(r.subHedge).beside(plot(r.superHedge)).save(param('picture', ''))
}
