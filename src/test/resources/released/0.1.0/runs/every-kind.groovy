line = grid(-1, 1, param('points', 7))
mu = normal(0, 0.3).on(line)
nu = normal(0, 0.6).on(line)
pair = { from mu to nu; cost squaredDistance; epsilon 0.1 }

transport { with pair; martingale(); targetExpectation { y -> y > 0.5 }.atMost(0.9).named('tail') }
sinkhornDivergence { with pair }
weakTransport { with pair }
conicTransport {
    from measure([0, 1], [0.5, 0.5]) to measure([0, 1], [0.5, 1])
    unit 0.5; levels 0..4; cost hellingerKantorovich; epsilon 0.1
}
barycenter { of mu, nu; on line; cost squaredDistance; epsilon 0.1 }
projection { prior 1, 1, 1; constraint([1, 2, 3], 2.5) }
priceBounds { from mu.shift(2) to nu.shift(2); payoff { s1, s2 -> abs(s2 - s1) } }
priceBounds {
    quotes readOptionChain("$scriptDir/quotes.csv")
    expiries '2030-06-21', '2030-12-20'
    forwards 100, 100
    discounts 1, 1
    moneyness grid(0, 3, 13)
    payoff { s1, s2 -> abs(s2 - s1) }
    widenQuotes()
    checkGrid()
}
