// A shape from its shadows: the barycenter of several views, each with a cost of its own.
//
// Try: otgis run shadows.groovy --set views=8 --set picture=shadows.png
side = grid(-1, 1, 21)
square = product(side, side)
ring = density(square) { x, y -> exp(-50 * (hypot(x, y) - 0.6)**2) }

count = param('views', 4)
angles = (0..<count).collect { PI * it / count }
along = { angle, p -> cos(angle) * p[0] + sin(angle) * p[1] }
screen = grid(-1.5, 1.5, 31)
shadows = angles.collect { angle -> measure(square.collect { along(angle, it) }, ring.weights).spreadOn(screen) }

r = barycenter {
    of shadows
    on square
    costs angles.collect { angle -> { t, p -> (t - along(angle, p))**2 } }
    epsilon 0.002
}
inner = { shape -> round(100 * shape.expectation { x, y -> hypot(x, y) < 0.3 }) }
println "The hole holds ${inner(r.measure)}% of the mass; in the ring itself it holds ${inner(ring)}%."

if (param('picture', '')) {
    plot(ring).title('The shape').beside(plot(r.measure).title("From $count shadows")).save(param('picture', ''))
}
