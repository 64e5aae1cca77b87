// Two electrons that repel each other, when only the first moments of their density are known.
//
// Try: otgis sweep coulomb.groovy --vary moments=2,4,8,16
n = param('n', 60)
line = grid(-1, 1, n)
rho = uniform(line)
repulsion = { x, y -> x == y ? INF : 1 / abs(x - y) }

// Given the whole density, the electrons stay half the line apart.
whole = transport { from rho to rho; cost repulsion; epsilon 0 }
assert n % 2 != 0 || abs(whole.cost - (n - 1) / n) < 1e-7

r = transport {
    from line to line
    cost repulsion
    (1..param('moments', 8)).each { k ->
        def chebyshev = { x -> cos(k * acos(x)) }
        sourceExpectation(chebyshev).equalTo(rho.expectation(chebyshev)).named("first, moment $k")
        targetExpectation(chebyshev).equalTo(rho.expectation(chebyshev)).named("second, moment $k")
    }
    epsilon param('epsilon', 0.001)
}

// Knowing less can only lower the least energy.
assert r.lowerBound <= whole.cost + 1e-8

if (param('picture', '')) {
    plot(r.plan).title('Moments').beside(plot(whole.plan).title('Whole density'))
            .xLabel('second electron').yLabel('first electron').save(param('picture', ''))
}
['with the whole density': whole.cost]
