// Run by the release, this wrote the files beside it, and values.json with what they held in memory.
import groovy.json.JsonOutput

def law = normal(0.4, 0.3).on(grid(0, 1, 7))
def ring = density(product(grid(0, 1, 3), circle(4))) { x, angle -> 2 + x + sin(angle) }
def r = transport { from law to uniform(grid(0, 2, 5)); cost squaredDistance; epsilon 0.1 }
def matrix = new DMatrixRMaj([[1e-300, -2.5, INF], [1 / 3, 0, -INF]] as double[][])
def quoted = priceBounds {
    quotes readOptionChain('scripts/synthetic-chain.csv')
    expiries '2030-06-21', '2030-12-20'
    payoff { s1, s2 -> abs(s2 - s1) }
}
def classical = priceBounds {
    from uniform([90, 110]) to uniform([70, 90, 110, 130])
    payoff { s1, s2 -> abs(s2 - s1) }
}

def tables = [measure: law, ring: ring, plan: r.plan, matrix: matrix, array: r.potentials.source, points: ring.support]
tables.each { name, value -> ['csv', 'npy'].each { save(value, "$scriptDir/${name}.$it") } }
def hedges = ['super-hedge': quoted.superHedge, 'sub-hedge': quoted.subHedge, 'claims-hedge': classical.superHedge]
hedges.each { name, hedge -> save(hedge, "$scriptDir/${name}.csv") }

def texts = { numbers -> numbers.collect { it.toString() } }
def rows = { table -> table.collect(texts) }
def leg = { [texts([it.forward, it.discount]), texts(it.prices), texts(it.payoffs)] }
def position = {
    texts([it.quantity, it.price]) + it.quote.with { texts([root, expiry, strike, call, bid, ask]) }
}
def values = [
        measure: rows([law.points, law.weights].collect { it.toList() }.transpose()),
        ring   : rows((0..<12).collect { [*ring.points[it], ring.weights[it]] }),
        plan   : rows(r.plan.toList()),
        matrix : rows(matrix.toList()),
        array  : texts(r.potentials.source),
        points : rows(ring.points),
] + hedges.collectEntries { name, hedge ->
    [name, [texts([hedge.above, hedge.price, hedge.cash, hedge.forward]), hedge.positions.collect(position),
            leg(hedge.first), leg(hedge.second), texts(hedge.deltas)]]
}
new File(scriptDir, 'values.json').text = JsonOutput.toJson(values) + '\n'
