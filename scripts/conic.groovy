// Transport between unequal masses through the conic lift, beside the Hellinger-Kantorovich distance.
//
// Try: otgis run conic.groovy --set top=32 --set unit=0.125 --set picture=conic.png
line = grid(0, 1, param('n', 12))
mu = normal(0.3, 0.15).on(line)
nu = normal(0.7, 0.15).on(line) * 2

r = conicTransport {
    from mu to nu
    unit param('unit', 0.25)
    levels 0..param('top', 12)
    cost hellingerKantorovich
    epsilon param('epsilon', 0)
    method param('method', 'auto')
}

// The same distance without levels: both marginals are relaxed, and a move costs -2 log cos of its length.
relaxed = transport {
    from mu to nu
    cost { x, y -> -2 * log(cos(y - x)) }
    relaxSource 1
    relaxTarget 1
    epsilon 1e-5
}
printf('The squared distance is %.4f with levels, and %.4f without.%n', r.cost, relaxed.upperBound)

// Levels allow only some ratios of mass, so they can only add to the cost.
assert r.cost >= relaxed.lowerBound

if (param('picture', '')) {
    plot(r).save(param('picture', ''))
}
