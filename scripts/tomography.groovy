// The picture of greatest entropy that has the given X-ray views.
//
// Try: otgis run tomography.groovy --set views=4 --set picture=tomography.png
n = param('n', 32)
views = param('views', 12)
square = product(grid(-1, 1, n), grid(-1, 1, n))
phantom = density(square) { x, y ->
    0.05 + (hypot(x / 0.7, y / 0.9) < 1 ? 1 : 0) + (hypot(x - 0.25, y - 0.3) < 0.25 ? 2 : 0) -
            (hypot(x + 0.25, (y + 0.2) / 2) < 0.2 ? 0.8 : 0)
}

flat = uniform(square).weights

r = projection {
    prior flat
    views.times { view ->
        // Each pixel's mass is shared linearly between the two nearest detectors, which span the square's shadow.
        def (c, s) = [cos(PI * view / views), sin(PI * view / views)]
        def radon = new DMatrixSparseTriplet(n, square.size(), 2 * square.size())
        def shadow = new double[n]
        square.eachWithIndex { p, pixel ->
            def place = (1 + (c * p[0] + s * p[1]) / (abs(c) + abs(s))) / 2 * (n - 1)
            int left = min(place as int, n - 2)
            [(left): left + 1 - place, (left + 1): place - left].each { detector, part ->
                radon.addItem(detector, pixel, part)
                shadow[detector] += part * phantom.weight(pixel)
            }
        }
        constraint(radon, shadow).named("view $view")
    }
}
image = measure(square, r.weights)

// The phantom has these views too, so Pythagoras holds: KL(phantom, prior) = KL(phantom, image) + KL(image, prior).
divergence = { p, q -> (0..<p.size()).sum { p[it] * log(p[it] / q[it]) } }
missed = divergence(phantom.weights, r.weights)
total = divergence(phantom.weights, flat)
printf('The views recover %.1f%% of the information in the phantom.%n', 100 * (1 - missed / total))
assert abs(total - missed - divergence(r.weights, flat)) < 1e-6

if (param('picture', '')) {
    plot(phantom: phantom, reconstruction: image).save(param('picture', ''))
}
