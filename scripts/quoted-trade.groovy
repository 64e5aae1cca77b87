// One quote of an exotic trade narrows the bounds of its neighbours: here, of knock-in puts with other barriers.
//
// Try: otgis run quoted-trade.groovy --set barrier=90 --set picture=quoted-trade.png
chain = readOptionChain("$scriptDir/synthetic-chain.csv")
knockIn = { level -> europeanPut(100).knockIn(below: level) }

bounds = { level, quoted ->
    priceBounds {
        quotes chain
        expiries chain.expiries
        if (quoted) {
            instrument(knockIn(85)).between(param('bid', 4.8), param('ask', 4.9))
        }
        payoff knockIn(level)
    }
}
r = bounds(param('barrier', 87), true)
printf('With the quote at 85, the put is worth between %.4f and %.4f.%n', r.lower, r.upper)

if (param('picture', '')) {
    levels = 80..92
    (alone, narrowed) = [false, true].collect { quoted -> levels.collect { bounds(it, quoted) } }
    plot().line('upper, options alone', levels, alone*.upper).line('upper, with the quote', levels, narrowed*.upper)
            .line('lower, with the quote', levels, narrowed*.lower).line('lower, options alone', levels, alone*.lower)
            .title('Knock-in puts, if the one at 85 is quoted').xLabel('barrier').yLabel('price')
            .save(param('picture', ''))
}
