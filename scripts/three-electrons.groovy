// Three electrons on a line that repel each other and share one density: multi-marginal transport.
cloud = density(grid(-1, 1, param('points', 30))) { x -> 1.05 - x * x }
repulsion = { a, b -> a == b ? INF : 1 / abs(a - b) }

r = paths {
    through cloud, cloud, cloud
    cost { x -> repulsion(x[0], x[1]) + repulsion(x[1], x[2]) + repulsion(x[0], x[2]) }
    epsilon param('epsilon', 0.0)
}
r.sample(3, 1).each { electrons -> printf('%6.2f %6.2f %6.2f%n', *electrons.sort()) }
