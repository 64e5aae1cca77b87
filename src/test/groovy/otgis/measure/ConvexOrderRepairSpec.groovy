package otgis.measure

import static otgis.measure.Support.points

import spock.lang.Specification

class ConvexOrderRepairSpec extends Specification {
    /** Every mass here is a multiple of one over this, so a quantile function is a list of so many values. */
    static final int SLICES = 24

    /** Unsorted points, some repeated and some without mass. */
    static Measure sample(Random random) {
        int count = 1 + random.nextInt(9)
        double[] weights = new double[count]
        SLICES.times { weights[random.nextInt(count)] += 1d / SLICES }
        Measure.of(points((1..count).collect { random.nextInt(40) / 10 - 2 } as double[]), weights)
    }

    static List<Double> quantiles(Measure measure) {
        def counts = measure.weights.collect { Math.round(it * SLICES) as int }
        (0..<measure.size).collectMany { Collections.nCopies(counts[it], measure.points[it]) }.sort()
    }

    static List<Double> less(List<Double> a, List<Double> b) {
        [a, b].transpose().collect { x, y -> x - y }
    }

    static List<Double> products(List<Double> a, List<Double> b) {
        [a, b].transpose().collect { x, y -> x * y }
    }

    static double norm(List<Double> values) {
        Math.sqrt(products(values, values).sum() / SLICES)
    }

    /**
     * The nearest pair minimises a convex function of the quantiles F and G, subject to partial sums of F - G that are
     * positive and end at 0. It is optimal if and only if the move, which is the multipliers' running sum, rises, and
     * rises only where that partial sum is 0.
     */
    def 'moving #move meets the optimality conditions on random pairs'() {
        expect:
        verifyEach(1..60) { seed ->
            def random = new Random(seed * 7919)
            def source = sample(random)
            def target = sample(random)
            def repair = ConvexOrderRepair.of(source, target, move)
            def sourceMove = less(quantiles(source), quantiles(repair.source))
            def targetMove = less(quantiles(repair.target), quantiles(target))
            def drift = less(sourceMove, targetMove.collect { -it })
            def rises = less(drift.tail(), drift.init())
            def sums = less(quantiles(repair.source), quantiles(repair.target)).inits().reverse().tail()*.sum()

            sums.min() > -1e-12
            Math.abs(sums.last()) < 1e-12
            rises.min() > -1e-12
            products(rises, sums.init()).max() < 1e-12
            norm(less(sourceMove, products(drift, [sourceShare] * SLICES))) < 1e-12
            Math.abs(repair.sourceMoved - norm(sourceMove)) < 1e-12
            Math.abs(repair.targetMoved - norm(targetMove)) < 1e-12
        }

        where:
        move     | sourceShare
        'both'   | 0.5d
        'source' | 1d
        'target' | 0d
    }

    def 'a pair in convex order is returned as it is'() {
        given:
        def source = Measure.uniform(points(0.1, -0.1))
        def target = Measure.uniform(points(-0.3, 0, 0.3))

        when:
        def repair = ConvexOrderRepair.of(source, target, 'both')

        then:
        repair.source.is(source)
        repair.target.is(target)
        repair.toString() == 'The pair is already in convex order; nothing moved.'
    }

    def 'a source wider than its target meets it halfway, keeps its mass, and says how far it went'() {
        when:
        def repair = ConvexOrderRepair.of(Measure.of(points(-3, 3), 2, 2), Measure.of(points(-1, 1), 2, 2), 'both')

        then:
        repair.source == Measure.of(points(-2, 2), 2, 2)
        repair.target == repair.source
        repair.distance == 2d
        repair.toString().contains('the source moved by 1 and the target by 1')
    }
}
