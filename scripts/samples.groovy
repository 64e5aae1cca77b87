// Martingale transport between two samples, which must first be put in convex order.
//
// Try: otgis run samples.groovy --set n=400 --set seed=2 --set picture=samples.png
random = new Random(param('seed', 1))
n = param('n', 100)
today = uniform((1..n).collect { random.nextGaussian() })
tomorrow = uniform((1..n).collect { 1.5 * random.nextGaussian() })

// The laws are in convex order, but the samples do not even have the same mean.
assert !convexOrder(today, tomorrow)
(mu, nu) = repairConvexOrder(today, tomorrow)

r = transport {
    from mu to nu
    cost distance
    martingale()
    epsilon param('epsilon', 0.01)
}

// A martingale's mean squared step is the gain in variance, which bounds its mean absolute step.
assert r.cost <= sqrt(nu.variance - mu.variance)

if (param('picture', '')) {
    plot(r).save(param('picture', ''))
}
