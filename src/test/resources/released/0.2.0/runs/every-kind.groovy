line = grid(-1, 1, param('points', 7))
mu = normal(0, 0.3).on(line)
nu = normal(0, 0.6).on(line)
pair = { from mu to nu; cost squaredDistance }

transport { with pair; epsilon 0; vertex() }
transport { with pair; epsilon 0.1; martingale().soft(2); prior product(mu, nu); capacity 0.5 }
sinkhornDivergence { with pair; epsilon 0.1; relax 1 }
barycenter { of mu, nu; on line; costs([squaredDistance, distance]); relaxSource 1; epsilon 0.1 }
projection { prior 1, 1, 1; mass 2; constraint([[1, 2, 3]]).atLeast([4.5]) }

laws = (0..2).collect { t -> uniform((100 - t..100 + t).step(2)) }
walk = paths { through laws; martingale(); cost(runningMax) { top, last -> top - last }; maximize(); epsilon 0 }
paths { through laws; stepCost squaredDistance; stepExpectation(0) { x, y -> y - x }.equalTo(0); epsilon 0.5 }
adaptedTransport { from uniform([[0, 1], [0, -1]]) to uniform([[0.1, 1], [-0.1, -1]]); stepCost distance; epsilon 0 }
