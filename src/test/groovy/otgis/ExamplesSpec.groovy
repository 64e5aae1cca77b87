package otgis

import java.nio.file.Files
import java.nio.file.Path
import otgis.cli.Outcome
import otgis.pricing.BlackScholes
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

/** Each example runs with one more line at its end, which holds its result against a value that otgis did not give. */
@Isolated
class ExamplesSpec extends Specification {
    static final BlackScholes MARKET = new BlackScholes()
    static final BlackScholes WITHOUT_RATES = new BlackScholes(rate: 0, dividends: 0)
    static final double STRADDLE = MARKET.forwardStraddle(MARKET.JUNE, MARKET.DECEMBER)
    static final double FORWARD_CONTRACT =
            MARKET.discount(MARKET.DECEMBER) * (MARKET.forward(MARKET.DECEMBER) - MARKET.forward(MARKET.JUNE))

    static final Map<String, String> CHECKS = [
            // The chains are made by Black and Scholes, so their price must lie within the bounds.
            'backtest'       : "within(r, ${WITHOUT_RATES.forwardStraddle(MARKET.JUNE, MARKET.DECEMBER)})",
            'desk'           : "within(bounds[0], ${(STRADDLE + FORWARD_CONTRACT) / 2}) && " +
                    "near(risks[0].delta, ${(STRADDLE + FORWARD_CONTRACT) / 2 / MARKET.spot}, 1e-3)",
            'price-bounds'   : "within(r, $STRADDLE)",
            // A put that knocks in at 87 pays whenever the one at 85 does, so it is worth at least that one's bid.
            'quoted-trade'   : 'near(r.lower, 4.8, 1e-5) && near(r.subHedge.instruments[0].quantity(), 1, 1e-4)',

            // Closed forms: electrons half the line apart, and a martingale's squared step as its gain in variance.
            'coulomb'        : 'near(whole.cost, 59 / 60, 1e-7)',
            'samples'        : 'near(r.plan.entries.sum { it.mass * (nu.points[it.column] - mu.points[it.row])**2 }, ' +
                    'nu.variance - mu.variance, 1e-6)',
            // Two shadows at a right angle fix the mean squared radius. On each axis the screen, with its steps of 0.1,
            // adds up to 0.1^2 / 4, and the entropy up to epsilon.
            'shadows'        : 'near(r.measure.variance.sum(), ring.variance.sum(), 2 * (0.0025 + r.epsilon))',

            // The true matching is known. Guanine has one more nitrogen than caffeine, and otherwise lies in it.
            'shapes'         : 'r.plan.entries.every { it.row == order[it.column] }',
            'graphs'         : 'near(r.cost, 1, 1e-12) && near(r.distortion, 0, 1e-12)',
            // Seidl's closed form for the whole density. Four moments allow a little less.
            'ten-electrons'  : 'near(whole.cost, 109.906720495, 1e-7) && r.cost < whole.cost && r.cost > 109',

            // Each step of the flow leaves 0.6 of the way between the means. A dot is the mean of its ink, so the cost
            // is the variance that the dots lack.
            'flow'           : 'near((0.7 - clouds[10].mean[0]) / (0.7 - start.mean[0]), 0.6**10, 1e-7) && ' +
                    'r.value < 1e-3',
            'stipple'        : 'near(r.cost, ink.variance.sum() - r.measure.variance.sum(), 3e-5) && r.cost < 1.1e-3',

            // The same linear programmes, solved by HiGHS.
            'conic'          : 'near(r.cost, 0.369511992, 1e-7)',
            'lookback'       : 'near(low.cost, 2.983259380, 1e-6) && near(high.cost, 4.236296296, 1e-6)',
            'martingale'     : 'r.lowerBound <= 1.038286861 && near(r.cost, 1.038286861, r.epsilon / 2)',
            'moments'        : 'near(exact.cost, 0.012509170, 1e-8)',
            'three-electrons': 'near(r.cost, 4.885488756, 1e-6)',
            'two-assets'     : 'near(low.cost, 0.236111111, 1e-6) && near(high.cost, 1.133393720, 1e-6)',

            // By POT. A free barycenter costs a quarter of the squared distance, and a mean adds its squared shift.
            'barycenter'     : 'near(r.cost, 0.06616865, 1.5 * r.epsilon)',
            'colours'        : 'near(recoloured(0.33, 0.66)[0], 0.634336919, 1e-7)',
            'blocks'         : 'near(blocks.cost, 0.095432167, 1e-8)',
            // Where the optimal map contracts, the weak cost is the squared Wasserstein distance, apart from the grid.
            'weak'           : 'near(gather.cost, 0.0273982, 2e-4)',

            // By proportional fitting, or Newton's method on the dual, in NumPy.
            'bridge'         : 'near(r.law(2).variance(0), 0.171842387, 1e-7)',
            'raking'         : 'near(r.weights[0], 858.005494, 1e-4) && near(r.weights[4], 1969.776202, 1e-4)',
            'simplex'        : 'near(r.weights[0], 0.05231131, 1e-8) && near(r.weights[1], 0.35693392, 1e-8)',
            'tomography'     : 'near(missed, 0.024828446, 1e-8)',
            'torus'          : 'near(r.cost, 1.785510473, 1e-7)',
            'vix'            : 'near(r.cost, 0.524549559, 1e-7) && near(covariance, -0.079097049, 1e-7)',
    ]
    static final String COMPARISONS = '''
        def near(value, known, tolerance) { assert abs(value - known) <= tolerance; true }
        def within(bounds, price) { assert bounds.lower < price && price < bounds.upper; true }
        '''

    @TempDir
    Path folder

    def 'the example #name is described, runs where it is copied to, and gives the known value'() {
        given:
        def copied = Outcome.of('examples', name, folder)
        Path script = folder.resolve("${name}.groovy")
        Files.writeString(script, Files.readString(script) + COMPARISONS + "assert ${CHECKS[name] ?: 'false'}\n")

        when:
        def ran = Outcome.of('run', script, *(name == 'backtest' ? ['--set', "folder=$folder/chains"] : []))

        then:
        script.readLines()[0] ==~ '// [A-Z].*\\.'
        copied.code == 0
        ran.code == 0
        ran.out.contains('converged') || ran.out.contains('stopped')

        where:
        name << new File('scripts').list().findAll { it.endsWith('.groovy') }.sort()*.takeBefore('.groovy')
    }
}
