package otgis

import groovy.json.JsonSlurper
import groovy.transform.CompileStatic
import java.nio.file.Files
import java.nio.file.Path
import java.util.function.DoubleBinaryOperator
import java.util.function.Predicate
import otgis.error.BadInputException
import otgis.measure.Density
import otgis.measure.Measure
import otgis.measure.PairFunction
import otgis.measure.Support
import otgis.report.Diagnosis
import otgis.report.Report
import otgis.result.DistortionResult
import otgis.result.NotConvergedException
import otgis.result.Progress
import otgis.result.Status
import otgis.result.TransportResult
import spock.lang.Specification
import spock.lang.TempDir

/** Holds transport with a distortion against sums by its definition, lists of all permutations, and linear problems. */
class DistortionSpec extends Specification {
    static final Cost SQUARE = Cost.SQUARED_DISTANCE
    static final Measure FLAT = cloud(9, 2, 1)
    static final Measure SOLID = cloud(7, 3, 2)
    static final PairFunction FIRSTS = PairFunction.of { x, y -> x[0] * y[0] }
    static final PairFunction UNDEFINED = PairFunction.of { x, y -> Double.NaN }

    /** The other words of transport, each as a change of the builder. */
    static final Map<String, Closure<TransportBuilder>> WORDS = [
            plain      : { it.from(FLAT).to(SOLID) },
            partial    : { it.from(FLAT).to(SOLID).partial(0.7) },
            semiRelaxed: { it.from(FLAT).to(SOLID.support) },
            heavy      : { it.from(FLAT * 3).to(SOLID * 3) },
            largest    : { it.from(FLAT).to(SOLID).maximize() },
            capacity   : { it.from(FLAT).to(SOLID).capacity(0.04d) },
            expectation: { it.from(FLAT).to(SOLID.support).expectation(FIRSTS).atLeast(0.35d) },
            prior      : { it.from(FLAT).to(SOLID).prior(PairFunction.of { x, y -> 1 + x[1] * y[2] }) },
            unbalanced : { relaxed(it.from(FLAT).to(SOLID)) },
            martingale : { it.from(bump(0.3, 7)).to(bump(0.8, 9)).martingale() },
    ]

    @TempDir
    Path folder

    def 'with #name and the seed #seed, the usual starts find the best permutation, and the bound lies under it'() {
        given: 'distortions that are concave, so that a permutation is the optimum'
        Measure source = cloud(6, 2, seed)
        Measure target = cloud(6, 3, seed + 100)
        double[][] linear = randomTable(6, 6, seed, share)
        double least = bestPermutation(table(source, cost), table(target, cost), linear)

        when:
        def result = Otgis.transport().from(source).to(target).cost(Cost.of(linear)).distortion(cost, cost)
                .epsilon(0).solve()

        then:
        Math.abs(result.cost - least) < 1e-12
        result.lowerBound <= least + 1e-12
        result.lowerBound > 0.2 * least

        where:
        [cost, share, seed] << [[SQUARE, Cost.DISTANCE], [0, 0.1], 1..3].combinations()
        name = "$cost${share ? ' and a cost' : ''}"
    }

    def 'for tables that are not symmetric, no permutation is under the bound or the result'() {
        given:
        double[][] a = randomTable(5, 5, seed)
        double[][] b = randomTable(5, 5, seed + 100)
        Measure five = Measure.uniform(Support.grid(0, 4, 5))
        double least = bestPermutation(a, b, new double[5][5])

        when:
        def result = Otgis.transport().from(five).to(five).distortion(Cost.of(a), Cost.of(b)).epsilon(0).solve()

        then:
        Math.abs(result.distortion - distortion(a, b, masses(result))) < 1e-12
        result.lowerBound > 0
        result.lowerBound <= result.cost
        result.cost <= least + 1e-12

        where:
        seed << (1..4)
    }

    def 'beside #word, with #kind at epsilon #epsilon, the plan is optimal for its own slope'() {
        given:
        def stated = { WORDS[word](Otgis.transport().epsilon(epsilon)) }
        TransportResult sides = stated().cost(PairFunction.of { x, y -> 0d }).solve()
        def (rows, columns) = [sides.plan.rows, sides.plan.columns]
        double[][] a = kind == 'clouds' ? table(sides.source, SQUARE) : randomTable(rows, rows, 1)
        double[][] b = kind == 'clouds' ? table(sides.target, SQUARE) : randomTable(columns, columns, 2)
        def (first, second) = kind == 'clouds' ? [SQUARE, SQUARE] : [Cost.of(a), Cost.of(b)]
        double[][] linear = randomTable(a.length, b.length, 3, 0.05)

        when:
        TransportResult result = stated().cost(Cost.of(linear)).distortion(first, second, 0.5).starts(2).solve()
        double[][] plan = masses(result)
        double[][] slope = slope(a, b, plan, 0.5, linear)
        TransportResult touching = stated().cost(Cost.of(slope)).solve()
        int sign = word == 'largest' ? -1 : 1

        then: 'the slope counts the distortion twice'
        Math.abs(result.distortion - distortion(a, b, plan)) < 1e-10
        Math.abs(result.cost - dot(linear, plan) - 0.5 * result.distortion) < 1e-10
        Math.abs(result.objective + sign * 0.5 * result.distortion - touching.objective) < 1e-7
        epsilon == 0 || distance(plan, masses(touching)) < 1e-6
        result.residual <= 1e-9
        result.lowerBound <= result.upperBound

        where:
        [word, kind, epsilon] << [WORDS.keySet(), ['clouds', 'tables'], [0, 0.02]].combinations()
                .findAll { it[0] != 'unbalanced' || it[2] > 0 }
    }

    def 'the bound of #word lies under the best of many starts'() {
        given: 'a target so much wider that no part of it is like the source'
        Measure wide = Measure.uniform(Support.points((0..6).collect { [3.0d * it, it % 2] } as double[][]))
        def problem = { words(Otgis.transport().from(FLAT)).distortion(Cost.DISTANCE, Cost.DISTANCE).epsilon(0) }

        when:
        def one = problem().to(wide).starts(1).solve()
        def many = problem().to(wide).starts(40).solve()

        then:
        one.lowerBound > 0.2 * many.cost
        one.lowerBound <= many.cost
        many.cost <= one.cost

        where:
        word        | words
        'a partial' | { it.partial(0.9) }
        'a plain'   | { it }
    }

    def 'a stretched copy meets the bound of its eigenvalues, among too many points to sort their rows'() {
        given: 'a stretch by 2 leaves three times each squared distance'
        Measure source = cloud(1100, 2, 4)
        Measure copy = Measure.uniform(Support.points((1099..0).collect {
            def (x, y) = source.support.point(it).toList()
            [1.2 * x + 1.6 * y, 7, 1.6 * x - 1.2 * y]
        } as double[][]))

        when:
        def result = Otgis.transport().from(source).to(copy).distortion(SQUARE, SQUARE).epsilon(0).solve()

        then:
        result.plan.entries.every { it.row + it.column == 1099 }
        Math.abs(result.lowerBound / result.cost - 1) < 1e-9
        result.map(1).every { Math.abs(it - 7) < 1e-12 }
    }

    def 'between clouds, the potentials are those of the true slope'() {
        when:
        def result = Otgis.transport().from(FLAT).to(SOLID).distortion(SQUARE, SQUARE).epsilon(0).starts(1).solve()
        double[][] slope = slope(table(FLAT, SQUARE), table(SOLID, SQUARE), masses(result), 1, new double[9][7])
        def (f, g) = [result.potentials.source, result.potentials.target]

        then:
        result.plan.entries.every { Math.abs(slope[it.row][it.column] - f[it.row] - g[it.column]) < 1e-12 }
        [0..8, 0..6].combinations().every { i, j -> slope[i][j] - f[i] - g[j] > -1e-12 }
    }

    def 'a #graph is matched to a shuffled copy at epsilon #epsilon'() {
        given:
        List<Integer> order = (0..<size).toList().shuffled(new Random(1))
        def edges = { points -> points.collect { i -> points.collect { j -> joined(i, j) ? 1 : 0 } } as double[][] }
        Measure points = Measure.uniform(Support.grid(0, size - 1, size))

        when:
        def result = Otgis.transport().from(points).to(points)
                .distortion(Cost.of(edges(0..<size)), Cost.of(edges(order))).epsilon(epsilon).solve()

        then:
        result.distortion < 1e-9

        where:
        graph           | size | epsilon | joined
        'cycle'         | 30   | 0       | { i, j -> Math.abs(i - j) in [1, 29] }
        'cycle'         | 8    | 0.01    | { i, j -> Math.abs(i - j) in [1, 7] }
        'directed ring' | 11   | 0       | { i, j -> j == (i + 1) % 11 }
        'cube'          | 16   | 0       | { i, j -> Integer.bitCount(i ^ j) == 1 }
        'torus'         | 25   | 0       | { i, j -> (i - j + 25) % 25 in [1, 5, 20, 24] }
    }

    def 'a closure is not called at a point without mass, and such a point changes nothing'() {
        given:
        Measure padded = Measure.of(Support.points(0, 1, 99, 3), 1, 2, 0, 1)
        DoubleBinaryOperator gap = { double x, double y -> x == 99 || y == 99 ? Double.NaN : x - y }
        Cost within = Cost.of(PairFunction.onLine(gap))
        def solve = { Otgis.transport().from(it).to(bump(1, 5) * 4).distortion(within, within).epsilon(0).solve() }

        expect:
        Math.abs(solve(padded).cost - solve(Measure.of(Support.points(0, 1, 3), 1, 2, 1)).cost) < 1e-12
    }

    def 'a start from a result stays at that optimum, and one of another size is noted'() {
        given:
        def problem = { WORDS.largest(Otgis.transport()).distortion(Cost.DISTANCE, Cost.DISTANCE).epsilon(0) }
        def first = problem().starts(1).solve()

        when:
        DistortionResult again = problem().startFrom(first).solve()
        def other = problem().startFrom(Otgis.transport().from(FLAT).to(FLAT).cost(SQUARE).epsilon(0).solve()).solve()

        then:
        again.starts == 1
        again.iterations <= 2
        Math.abs(again.cost - first.cost) < 1e-12
        other.notes == ['startFrom was not used: a distortion starts from a plan of 9 x 7.']
    }

    def 'the result is the same to the bit on any number of threads'() {
        given:
        def solve = { int threads ->
            Otgis.transport().from(cloud(150, 2, 1)).to(cloud(110, 3, 2)).distortion(cost, cost).epsilon(0).starts(2)
                    .threads(threads).solve()
        }

        expect:
        solve(1).plan.entries == solve(3).plan.entries

        where:
        cost << [SQUARE, Cost.DISTANCE]
    }

    def 'a search that is #status after three rounds leaves a plan that meets the constraints'() {
        given:
        def builder = WORDS.plain(Otgis.transport()).distortion(SQUARE, SQUARE).epsilon(0).starts(9)

        when:
        limit(builder).solve()

        then:
        NotConvergedException unfinished = thrown()
        unfinished.status == status
        unfinished.result.iterations == 3
        unfinished.result.constraints.every { it.violation < 1e-12 }

        cleanup:
        Thread.interrupted()

        where:
        status                 | limit
        Status.ITERATION_LIMIT | { it.maxIterations(3) }
        Status.INTERRUPTED     | { it.stopWhen(after(3) { Thread.currentThread().interrupt(); false }) }
    }

    def 'a rule ends the search, and unasked starts leave rounds for the best'() {
        given:
        def problem = { WORDS.plain(Otgis.transport()).distortion(SQUARE, SQUARE).epsilon(0) }

        expect:
        problem().stopWhen(after(2) { true }).solve().with { [status, iterations] } == [Status.STOPPED, 2]
        problem().maxIterations(20).solve().status == Status.CONVERGED
    }

    def 'the reports of sides in different dimensions say that the optimum is local'() {
        given:
        def result = Otgis.transport().from(FLAT).to(target).distortion(SQUARE, SQUARE, 2).starts(3).epsilon(0).solve()
        Report report = new Report('').add(result)

        when:
        report.saveJson(folder.resolve('run.json'))
        report.saveHtml(folder.resolve('run.html'))
        Map solve = new JsonSlurper().parse(folder.resolve('run.json').toFile(), 'UTF-8').solves[0]

        then:
        Diagnosis.illustrated(result, '', 100) =~ /(?s)on the global optimum.*local, the best of 3 starts/
        solve.distortion.doubleValue() == result.cost / 2
        solve.starts == 3
        Files.readString(folder.resolve('run.html')).count('<img') >= 3

        where:
        target << [SOLID, bump(1, 5)]
    }

    def 'it refuses with "#message"'() {
        when:
        words(Otgis.transport().from(FLAT).to(SOLID).epsilon(0.1)).solve()

        then:
        BadInputException refusal = thrown()
        refusal.message.contains(message)

        where:
        message                                      | words
        'source table must be 9 x 9'                 | { it.distortion(Cost.of(new double[7][7]), SQUARE) }
        'target table is NaN (not a number) from'    | { it.distortion(SQUARE, Cost.of(UNDEFINED)) }
        'weight of distortion must be 0 or positive' | { it.distortion(SQUARE, SQUARE, -1) }
        'starts is for a distortion'                 | { it.cost(FIRSTS).starts(3) }
        'no maximum while both marginals'            | { relaxed(it).distortion(SQUARE, SQUARE).maximize() }
    }

    def 'a mass of #mass with entries of #entry is refused, since its squares leave a double'() {
        given:
        Measure pair = Measure.of(Support.points(0d, entry), [mass / 2, mass / 2] as double[])

        when:
        Otgis.transport().from(pair).to(pair).distortion(Cost.MANHATTAN_DISTANCE, SQUARE).epsilon(0).solve()

        then:
        BadInputException refusal = thrown()
        refusal.message.contains('scale them nearer to 1')

        where:
        mass    | entry
        1e-170d | 1d
        1e170d  | 1d
        1d      | 1e-170d
        1e-100d | 1e-100d
    }

    def 'the diagnosis calls the optimum global only where the bounds meet'() {
        when:
        def (sure, unsure) = [Measure.dirac(0), FLAT].collect { source ->
            def result = Otgis.transport().from(source).to(SOLID).distortion(SQUARE, SQUARE).epsilon(0).solve()
            Diagnosis.illustrated(result, '', 100)
        }

        then:
        sure.contains('also global')
        !unsure.contains('also global')
    }

    private static TransportBuilder relaxed(TransportBuilder builder) {
        builder.relaxSource(0.1).relaxTarget(0.2)
    }

    private static Predicate<Progress> after(int rounds, Closure<Boolean> verdict) {
        { Progress progress -> progress.iteration >= rounds && verdict() } as Predicate<Progress>
    }

    private static Measure cloud(int points, int dimension, long seed) {
        Measure.uniform(Support.points(randomTable(points, dimension, seed)))
    }

    private static Measure bump(double width, int points) {
        Density.normal(0, width).on(Support.grid(-2 * width, 2 * width, points))
    }

    @CompileStatic
    private static double[][] randomTable(int rows, int columns, long seed, double size = 1) {
        SplittableRandom random = new SplittableRandom(seed)
        (1..rows).collect { random.doubles(columns).map { double share -> share * size }.toArray() } as double[][]
    }

    private static double[][] table(Measure measure, Cost cost) {
        List<double[]> points = (0..<measure.support.size).collect { measure.support.point(it) }
        points.collect { x ->
            points.collect { y ->
                double square = (0..<x.length).sum { (x[it] - y[it])**2 }
                cost == SQUARE ? square : Math.sqrt(square)
            }
        }
    }

    private static double[][] masses(TransportResult result) {
        result.plan.toMatrix().get2DData()
    }

    /** The derivative of the linear cost plus the weighted distortion, term by term. */
    @CompileStatic
    private static double[][] slope(double[][] a, double[][] b, double[][] plan, double weight, double[][] linear) {
        double[][] slope = new double[a.length][b.length]
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                slope[i][j] = linear[i][j] + weight * misfit(a, b, plan, i, j)
            }
        }
        slope
    }

    @CompileStatic
    private static double misfit(double[][] a, double[][] b, double[][] plan, int i, int j) {
        double sum = 0
        for (int k = 0; k < a.length; k++) {
            for (int l = 0; l < b.length; l++) {
                sum += plan[k][l] * (Math.pow(a[i][k] - b[j][l], 2) + Math.pow(a[k][i] - b[l][j], 2))
            }
        }
        sum
    }

    private static double distortion(double[][] a, double[][] b, double[][] plan) {
        dot(slope(a, b, plan, 0.5, new double[a.length][b.length]), plan)
    }

    private static double dot(double[][] first, double[][] second) {
        [first.flatten(), second.flatten()].transpose().sum { x, y -> x * y }
    }

    private static double distance(double[][] first, double[][] second) {
        [first.flatten(), second.flatten()].transpose().sum { x, y -> Math.abs(x - y) }
    }

    @CompileStatic
    private static double bestPermutation(double[][] a, double[][] b, double[][] linear) {
        int size = a.length
        double least = Double.POSITIVE_INFINITY
        for (List<Integer> partners : new PermutationGenerator<Integer>(0..<size)) {
            double sum = 0
            for (int i = 0; i < size; i++) {
                sum += linear[i][partners[i]] / size
                for (int k = 0; k < size; k++) {
                    sum += Math.pow(a[i][k] - b[partners[i]][partners[k]], 2) / (size * size)
                }
            }
            least = Math.min(least, sum)
        }
        least
    }
}
