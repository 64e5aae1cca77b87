// Three electrons on a line that repel each other and share one density: multi-marginal transport.
//
// Try: otgis run three-electrons.groovy --set picture=three-electrons.png
cloud = density(grid(-1, 1, param('points', 30))) { x -> 1.05 - x * x }
repulsion = { a, b -> a == b ? INF : 1 / abs(a - b) }

r = paths {
    through cloud, cloud, cloud
    cost { x -> repulsion(x[0], x[1]) + repulsion(x[1], x[2]) + repulsion(x[0], x[2]) }
    epsilon param('epsilon', 0.0)
}
r.sample(3, 1).each { electrons -> printf('%6.2f %6.2f %6.2f%n', *electrons.sort()) }

if (param('picture', '')) {
    def pair = plot(r.plan(0)).title('Two of the three').xLabel('second electron').yLabel('first electron')
    plot(cloud).title('The density').beside(pair).save(param('picture', ''))
}
