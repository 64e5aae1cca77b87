// The nearest measure with a given mean and variance, with entropy and as a linear programme.
//
// Try: otgis run moments.groovy --set deviation=0.05 --set picture=moments.png
line = grid(0, 1, param('n', 100))
mu = normal(0.4, 0.1).on(line)
centre = param('mean', 0.5)
deviation = param('deviation', 0.15)

(smooth, exact) = [param('epsilon', 0.01), 0].collect { e ->
    transport {
        from mu to line
        cost squaredDistance
        mean centre
        variance deviation**2
        epsilon e
    }
}

// Off the grid a shift and a stretch would be best. The grid costs a little more, and the entropy more again.
offGrid = (centre - mu.mean)**2 + (deviation - sqrt(mu.variance))**2
printf('The cost is %.6f off the grid, %.6f on it, and %.6f with entropy.%n', offGrid, exact.cost, smooth.cost)
assert offGrid - 1e-8 <= exact.cost && exact.cost <= smooth.cost + 1e-8

if (param('picture', '')) {
    plot(source: mu, 'linear programme': exact.target, entropic: smooth.target).save(param('picture', ''))
}
