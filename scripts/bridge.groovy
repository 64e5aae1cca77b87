// A Schroedinger bridge between two shapes: the likeliest way for a diffusing ring to become a cross.
//
// Try: otgis run bridge.groovy --set picture=bridge.png
side = grid(-1, 1, param('points', 48))
plane = product(side, side)
ring = density(plane) { x, y -> abs(hypot(x, y) - 0.7) < 0.1 ? 1 : 0 }
cross = density(plane) { x, y -> min(abs(x), abs(y)) < 0.12 && max(abs(x), abs(y)) < 0.8 ? 1 : 0 }

r = paths {
    through ring, plane, plane, plane, cross
    stepCost squaredDistance
    epsilon param('epsilon', 0.005)
}
println "Half way, the variance across is ${r.law(2).variance(0)}."

if (param('picture', '')) {
    plot((0..4).collectEntries { date -> ["date $date", r.law(date)] }).save(param('picture', ''))
}
