// On a circle, the cheapest way to turn a bump's mean by a quarter splits the bump in two.
//
// Try: otgis run torus.groovy --set turn=0.1 --set picture=torus.png
ring = circle(param('n', 500))
mu = vonMises(-1, 1 / (0.2 * PI)**2).on(ring)
angle = 2 * PI * param('turn', 0.25)
turned = vonMises(-1 + angle, 1 / (0.2 * PI)**2).on(ring)

r = transport {
    from mu to ring
    cost squaredDistance
    fourier(1, turned.expectation { y -> cos(y) }, turned.expectation { y -> sin(y) })
    epsilon param('epsilon', 0.1)
}

// Turning the whole bump meets the constraint too, so the optimum without entropy cannot cost more.
printf('The cost is %.4f; turning the whole bump costs %.4f.%n', r.cost, angle**2)
assert r.lowerBound <= angle**2

if (param('picture', '')) {
    plot(source: mu, target: r.target, turned: turned).beside(plot(r.plan)).save(param('picture', ''))
}
