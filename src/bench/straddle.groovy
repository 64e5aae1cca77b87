// Every quote of June and December in Cboe's table of 2020-03-22. The last line has the warm time and both bounds.
chain = readOptionChain(param('file'))
runs = []
while (runs.size() < 2 || (runs.size() < 9 && runs.sum { it.seconds } < 15)) {
    runs << priceBounds {
        quotes chain
        expiries '2020-06-19', '2020-12-18'
        root 'SPX'
        payoff { s1, s2 -> abs(s2 - s1) }
    }
}
warm = runs.drop(runs.size().intdiv(2)).sort { it.seconds }
r = warm[warm.size().intdiv(2)]
println "$r.seconds $r.lower $r.upper"
