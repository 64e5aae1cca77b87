// Iterative scaling with one block for each marginal, against one stacked system for both.
//
// Try: otgis run blocks.groovy --set picture=blocks.png
line = grid(0, 1, param('n', 100))

(blocks, stacked) = ['gis', 'stacked'].collect { name ->
    transport {
        from normal(0.3, 0.1).on(line) to normal(0.6, sqrt(0.02)).on(line)
        cost squaredDistance
        epsilon param('epsilon', 0.01)
        method name
    }
}
println "Two blocks take $blocks.iterations sweeps, and the stacked system takes $stacked.iterations."

assert abs(blocks.cost - stacked.cost) < 1e-8
assert blocks.iterations < stacked.iterations

if (param('picture', '')) {
    plot().convergence('blocks', blocks).convergence('stacked', stacked).save(param('picture', ''))
}
