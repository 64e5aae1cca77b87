// The point of the probability simplex that is nearest to a prior and meets one linear equation.
//
// Try: otgis run simplex.groovy --set method=gis --set picture=simplex.png
q = [0.5, 0.1, 0.4]
a = [0.1, 0.5, 0.4]

r = projection {
    prior q
    constraint([a], [param('value', 0.42)])
    method param('method', 'auto')
}
println "The projection is $r.weights."

// A projection tilts the prior: log(p / q) is an affine function of a.
tilt = (0..2).collect { log(r.weights[it] / q[it]) }
assert abs((tilt[1] - tilt[0]) / (a[1] - a[0]) - (tilt[2] - tilt[0]) / (a[2] - a[0])) < 1e-6

if (param('picture', '')) {
    plot(prior: measure(1..3, q), projection: measure(1..3, r.weights)).save(param('picture', ''))
}
