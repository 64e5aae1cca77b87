package otgis

import java.util.function.DoubleBinaryOperator
import java.util.function.DoubleUnaryOperator
import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.measure.Density
import otgis.measure.Measure
import otgis.measure.PointFunction
import otgis.measure.Support
import otgis.numeric.Workers
import otgis.result.NotConvergedException
import otgis.result.ParticleResult
import otgis.result.SolveListener
import otgis.result.Status
import otgis.result.Step
import otgis.solve.particles.Interaction
import otgis.solve.particles.PairRelaxation
import spock.lang.Specification

class ParticlesSpec extends Specification {
    private static final double INF = Double.POSITIVE_INFINITY
    private static final DoubleBinaryOperator COULOMB = { double x, double y -> 1 / Math.abs(x - y) }
    private static final Measure CLOUD = Density.normal(0.1d, 0.7d).on(Support.grid(-1, 1, 47))
    private static final Measure FOUR = Measure.uniform(Support.points(0, 1, 2, 3))

    def 'small problems have the optimum of the programme over all configurations, or no law (seed #seed)'() {
        given:
        Random random = new Random(7919L * seed)
        int size = 4 + random.nextInt(4)
        int count = 2 + seed % 3
        double[][] costs = randomCosts(random, size, seed % 5)
        double[] weights = normalized((0..<size).collect { it == 0 ? 1 : random.nextInt(4) })
        Support support = Support.grid(0, size - 1, size)
        ParticlesBuilder builder = Otgis.particles().count(count).pairCost(Cost.of(costs))
        List<double[]> functions = []
        List<double[]> limits = []
        if (seed % 2 == 0) {
            builder.law(Measure.of(support, weights))
            functions = (0..<size).collect { i -> (0..<size).collect { it == i ? 1 : 0 } as double[] }
            limits = weights.collect { [it, it, INF] as double[] }
        } else {
            builder.on(support)
            [[0, INF], [0.2d, INF], [0, 0.5d]].each { width, price ->
                double[] function = (0..<size).collect { random.nextGaussian() }
                double mean = (0..<size).sum { weights[it] * function[it] }
                functions << function
                limits << ([mean, mean + width, price] as double[])
                builder.expectation(PointFunction.of { function[Math.round(it[0]) as int] }).between(mean, mean + width)
                if (price < INF) {
                    builder.soft(price)
                }
            }
        }
        double optimum = ParticleOracles.optimum(count, costs, functions, limits)

        when:
        ParticleResult result = solvedOrNull(builder)

        then:
        (result == null) == Double.isNaN(optimum)
        result == null || (Math.abs(result.objective - optimum) < 1e-7 && result.proved)

        where:
        seed << (1..30)
    }

    def 'the relaxation never passes the optimum, and closes much of the plain bound\'s gap (seed #seed)'() {
        given:
        double[][] costs = randomCosts(new Random(seed), 7, seed % 4)
        double[][] table = costs.collect { row -> row.collect { Math.min(it, Interaction.FORBIDDEN) } }
        Interaction interaction = new Interaction(3, new double[7][1], table)
        double[] weights = normalized([2, 3, 4, 5, 4, 3, 2])
        ParticlesBuilder builder = Otgis.particles().count(3).pairCost(Cost.of(costs))
        Support support = Support.grid(0, 6, 7)
        double optimum = (isGiven ? builder.law(Measure.of(support, weights)) : builder.on(support)).solve().cost
        double[] occupations = isGiven ? weights.collect { 3 * it } : null
        PairRelaxation relaxation = new PairRelaxation(interaction, occupations, new Workers(1, { }))

        when:
        List<Double> bounds = [relaxation.bound(new double[7])] + (1..6).collect {
            relaxation.run(new double[7])
            relaxation.bound(new double[7])
        }

        then:
        bounds.max() <= optimum + 1e-9
        optimum - bounds.max() <= 0.6 * (optimum - bounds[0]) + 1e-9

        where:
        [seed, isGiven] << [1..4, [true, false]].combinations()
    }

    def 'the search finds the known optimum on shuffled points of the line, and says that it is not proved'() {
        given:
        List<Integer> order = (0..<CLOUD.size).toList()
        Collections.shuffle(order, new Random(1))
        Measure shuffled = Measure.of(
                Support.points(order.collect { CLOUD.points[it] } as double[]),
                order.collect { CLOUD.weight(it) } as double[])
        double optimum = ParticleOracles.seidl(11, CLOUD.weights, coulombTable(CLOUD.points))

        when:
        List<ParticleResult> results = [1, 3].collect { electrons(11, shuffled).threads(it).solve() }
        ParticleResult result = results[0]

        then:
        Math.abs(result.cost / optimum - 1) < 1e-9
        result.lowerBound < optimum
        result.lowerBound > 0.98 * optimum
        !result.proved
        result.notes[0].startsWith('The optimum was searched for and not proved')
        results[1].potential == result.potential
        results[1].lowerBound == result.lowerBound
        results[1].configurations*.mass == result.configurations*.mass
    }

    def 'the pair law, the potential and the configurations agree, for a law of mass 2 with an empty point'() {
        given:
        Measure law = Measure.of(Support.grid(0, 5, 6), 0.3d, 0.5d, 0d, 0.4d, 0.6d, 0.2d)
        double[][] costs = coulombTable(law.points)

        when:
        ParticleResult result = electrons(3, law).solve()
        double[] potential = result.potential
        List<Integer> full = [0, 1, 3, 4, 5]

        then:
        Math.abs(result.cost - 2 * electrons(3, law.normalized()).solve().cost) < 1e-12
        Math.abs(3 * result.pairLaw.entries.sum { it.mass * costs[it.row][it.column] } - result.cost) < 1e-12
        (0..5).every { Math.abs(result.pairLaw.row(it).sum() - law.weight(it)) < 1e-12 }
        Math.abs(3 * full.sum { law.weight(it) * potential[it] } - result.cost) < 1e-12
        ParticleOracles.configurations(3, 6).every { placed ->
            placed.sum { potential[it] } <= ParticleOracles.energy(costs, placed) + 1e-12
        }
        potential[2] == -INF
        result.notes[0].startsWith('The law has mass 2')
    }

    def 'a multiplier is the derivative of the cost'() {
        given:
        Closure<ParticleResult> solve = { double square ->
            Otgis.particles().count(3).on(Support.grid(-1, 1, 9)).pairCost(COULOMB)
                    .expectation({ it * it } as DoubleUnaryOperator).atMost(square).named('square').solve()
        }

        expect:
        double slope = (solve(0.3001d).cost - solve(0.3d).cost) / 1e-4
        Math.abs(solve(0.3d).constraint('square').multiplier - slope) < 1e-6
    }

    def 'particles that attract and may share a point all do so, which is proved however many they are'() {
        when:
        ParticleResult result = Otgis.particles().count(20).law(CLOUD).pairCost(Cost.SQUARED_DISTANCE).solve()

        then:
        result.cost < 1e-12
        result.proved
        result.configurations.size() == CLOUD.size
    }

    def 'a huge cost that no law needs takes no digits from the others'() {
        given:
        Closure<Double> solve = { DoubleBinaryOperator cost ->
            Otgis.particles().count(3).on(Support.grid(-1, 1, 12)).pairCost(cost)
                    .expectation({ it * it } as DoubleUnaryOperator).equalTo(0.3d).solve().cost
        }

        expect:
        Math.abs(solve { double x, double y -> x == y ? 1e12d : 1 / Math.abs(x - y) } - solve(COULOMB)) < 1e-9
    }

    def 'an interrupted solve keeps its best law, and another can go on from it'() {
        given:
        SolveListener interrupter = new SolveListener() {
            @Override
            void stepped(Step step) {
                Thread.currentThread().interrupt()
            }
        }
        double optimum = ParticleOracles.seidl(11, CLOUD.weights, coulombTable(CLOUD.points))

        when:
        electrons(11, CLOUD).listener(interrupter).solve()

        then:
        NotConvergedException stop = thrown()
        Thread.interrupted()
        stop.status == Status.INTERRUPTED
        stop.result.residual < 1e-9
        stop.result.lowerBound < optimum
        stop.result.notes[0].contains('the search was ended early')
        Math.abs(electrons(11, CLOUD).startFrom(stop.result).solve().cost / optimum - 1) < 1e-9
    }

    def 'a problem without a law gives the cause: #cause'() {
        when:
        builder.solve()

        then:
        InfeasibleException failure = thrown()
        failure.message.contains(cause)

        where:
        builder                                                 | cause
        electrons(5, FOUR)                                      | '5 particles do not fit on 4 points'
        electrons(3, Measure.of(FOUR.support, 2d, 1d, 1d, 1d))  | 'the law has 0.4 of its mass on the point 0,'
        rods(12, 0.2d).law(CLOUD)                               | 'allows only one of the 12 particles there'
        rods(3, 1.5d).on(FOUR.support)                          | 'every configuration of 3 particles on 4 points'
        unequalPartners()                                       | 'make this law. The nearest law found has too little'
        rods(20, 0.01d).on(CLOUD.support).expectation({ it } as DoubleUnaryOperator).atLeast(0.7d) |
                'expectation >= 0.7 cannot hold'
    }

    def 'misuse is refused: #message'() {
        when:
        misuse(Otgis.particles()).solve()

        then:
        BadInputException failure = thrown()
        failure.message.contains(message)

        where:
        message                       | misuse
        'count must be 2 or more'     | { it.count(1) }
        "needs 'law' or 'on'"         | { it.count(2).pairCost(COULOMB) }
        "'law' or 'on', but not both" | { it.law(FOUR).on(FOUR.support) }
        "needs 'pairCost'"            | { it.count(2).law(FOUR) }
        'must be symmetric'           | { it.count(2).law(FOUR).pairCost({ x, y -> x - y } as DoubleBinaryOperator) }
        'NaN (not a number) between'  | { it.count(2).law(FOUR).pairCost({ x, y -> x / y } as DoubleBinaryOperator) }
        "'law' already fixes"         | { electrons(2, FOUR).expectation({ x -> x } as DoubleUnaryOperator).equalTo(1) }
        'has one method'              | { electrons(2, FOUR).method('gis') }
        'on the same points'          | { electrons(3, FOUR).startFrom(electrons(2, FOUR).solve()) }
    }

    def 'costs of 1e-200 have the optimum of those of 1'() {
        when:
        ParticleResult r = Otgis.particles().count(4).law(Measure.uniform(Support.grid(0, 11, 12)))
                .pairCost({ double x, double y -> 1e-200d / Math.abs(x - y) } as DoubleBinaryOperator).solve()

        then:
        r.proved
        Math.abs(r.cost * 1e200d - (3 / 3 + 2 / 6 + 1 / 9)) < 1e-9
    }

    def 'thousands of particles that attract gather on one point or the other, in a few rounds'() {
        when:
        ParticleResult r = Otgis.particles().count(2000).law(Measure.uniform(Support.points(0, 1)))
                .pairCost(Cost.DISTANCE).maxIterations(10).solve()

        then:
        r.cost == 0
        r.proved
    }

    def 'thousands of particles that repel share two points evenly'() {
        when:
        ParticleResult r = Otgis.particles().count(2000).law(Measure.uniform(Support.points(0, 1)))
                .pairCost(Cost.of([[1, 0], [0, 1]] as double[][])).solve()

        then:
        Math.abs(r.cost - 1000 * 999) < 1e-3
        Math.abs(r.pairLaw.get(0, 0) - 999 / 1999d / 2) < 1e-9
    }

    private static ParticlesBuilder electrons(int count, Measure law) {
        Otgis.particles().count(count).law(law).pairCost(COULOMB)
    }

    private static ParticlesBuilder rods(int count, double length) {
        DoubleBinaryOperator cost = { double x, double y -> Math.abs(x - y) < length ? INF : 0d }
        Otgis.particles().count(count).pairCost(cost)
    }

    /** The points 0 and 1 pair only with each other, and 2 only with itself, so the first two need equal masses. */
    private static ParticlesBuilder unequalPartners() {
        DoubleBinaryOperator cost = { double x, double y -> x + y == 1 || x + y == 4 ? 0d : INF }
        Otgis.particles().count(2).law(Measure.of(Support.points(0, 1, 2), 0.3d, 0.1d, 0.6d)).pairCost(cost)
    }

    private static ParticleResult solvedOrNull(ParticlesBuilder builder) {
        try {
            builder.solve()
        } catch (InfeasibleException ignored) {
            null
        }
    }

    private static double[] normalized(List<Integer> weights) {
        weights.collect { it / (weights.sum() as double) }
    }

    private static double[][] coulombTable(double[] points) {
        points.collect { x -> points.collect { y -> COULOMB.applyAsDouble(x, y) } }
    }

    /** The kinds are repulsion without and with shared points, attraction, noise, and noise with forbidden pairs. */
    private static double[][] randomCosts(Random random, int size, int kind) {
        double[][] costs = new double[size][size]
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double apart = i - j
                double noise = random.nextGaussian()
                double attraction = apart == 0 ? INF : apart
                costs[i][j] = [1 / apart, 1 / (apart + 0.5d), attraction, noise, noise > 0.6 ? INF : noise][kind]
                costs[j][i] = costs[i][j]
            }
        }
        costs
    }
}
