// Barycentric weak transport, which charges only for the mean of where each point goes.
//
// Try: otgis run weak.groovy --set n=50 --set picture=weak.png
line = grid(-1, 1, param('n', 100))
narrow = normal(0, 0.2).on(line)
wide = mixture(normal(-0.3, 0.2), normal(0.3, 0.2)).on(line)

(spread, gather) = [[narrow, wide], [wide, narrow]].collect { mu, nu ->
    weakTransport {
        from mu to nu
        cost squaredDistance
        epsilon param('epsilon', 1e-4)
        method param('method', 'auto')
    }
}
printf('Spreading costs %.2e, and gathering costs %.5f.%n', spread.cost, gather.cost)

// A martingale spreads for nothing. To gather, the means must close the gap between the standard deviations.
assert spread.cost < spread.epsilon + 1e-8
assert gather.cost >= (sqrt(wide.variance) - sqrt(narrow.variance))**2 - 1e-8

if (param('picture', '')) {
    plot(spread.plan).title('Spreading').beside(plot(gather.plan).title('Gathering')).save(param('picture', ''))
}
