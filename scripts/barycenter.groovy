// The barycenter of two shapes, with a prescribed mean.
//
// Try: otgis run barycenter.groovy --set first=a.png --set second=b.png --set picture=barycenter.png
axis = grid(0, 1, param('n', 48))
square = product(axis, axis)
ring = density(square) { x, y -> abs(hypot(x - 0.35, y - 0.35) - 0.2) < 0.05 }
cross = density(square) { x, y -> [abs(x - 0.65), abs(y - 0.65)].with { it.min() < 0.06 && it.max() < 0.25 } }
shapes = [param('first', '') ? readImage(param('first', '')).normalized() : ring,
          param('second', '') ? readImage(param('second', '')).normalized() : cross]
share = param('share', 0.5)
centre = param('mean', [0.6, 0.4])

r = barycenter {
    of(shapes, [1 - share, share])
    on square
    mean centre
    cost squaredDistance
    epsilon param('epsilon', 0.001)
}

// Each shape must at least move its own mean to the prescribed one.
shifts = shapes.collect { (it.mean[0] - centre[0])**2 + (it.mean[1] - centre[1])**2 }
assert r.cost >= (1 - share) * shifts[0] + share * shifts[1]
assert hypot(r.measure.mean[0] - centre[0], r.measure.mean[1] - centre[1]) < 1e-8

if (param('picture', '')) {
    plot(first: shapes[0], barycenter: r.measure, second: shapes[1]).save(param('picture', ''))
}
