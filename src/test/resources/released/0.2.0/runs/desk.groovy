market = { block ->
    block.quotes readOptionChain("$scriptDir/fair-quotes.csv")
    block.expiries '2030-06-21', '2030-12-20'
    block.forwards 100, 100
    block.discounts 1, 1
    block.moneyness grid(0, 3, 13)
}

priceBounds { market(it); payoff forwardStart(1) }
priceBounds { market(it); observing '2030-09-20'; payoff lookback(100); checkGrid() }
calibrate { market(it); observing '2030-09-20' }
