// Martingale transport from a bump to a mixture of its two shifts.
//
// Try: otgis run martingale.groovy --set epsilon=0 --set n=200 --set picture=martingale.png
line = grid(-1, 1, param('n', 100))
mu = normal(0, 0.2).on(line)
nu = mixture(normal(-0.3, 0.2), normal(0.3, 0.2)).on(line)

r = transport {
    from mu to nu
    cost { x, y -> exp(y - x) }
    martingale()
    epsilon param('epsilon', 0.002)
    method param('method', 'auto')
}

if (param('picture', '')) {
    plot(r).save(param('picture', ''))
}
