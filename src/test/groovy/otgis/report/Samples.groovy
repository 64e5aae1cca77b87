package otgis.report

import java.time.LocalDate
import otgis.measure.Density
import otgis.measure.Measure
import otgis.measure.Support
import otgis.pricing.Hedge
import otgis.pricing.OptionQuote
import otgis.pricing.PriceBounds
import otgis.result.ConstraintResult
import otgis.result.Plan
import otgis.result.Potentials
import otgis.result.Result
import otgis.result.Status
import otgis.result.Step
import otgis.result.TransportResult

/** Results with chosen numbers, so that what is written can be compared with them exactly. */
class Samples {
    static final Support LINE = Support.grid(-1, 1, 40)
    static final Measure LEFT = Density.normal(-0.5d, 0.1d).on(LINE)
    static final Measure RIGHT = Density.normal(0.5d, 0.1d).on(LINE)

    static Plan plan(Support source, Support target, Closure<double[]> row) {
        [getSourceSupport: { source }, getTargetSupport: { target }, row: row] as Plan
    }

    static Plan independent(Measure source, Measure target) {
        plan(source.support, target.support) { int i -> target.multiply(source.weight(i)).weights }
    }

    static ConstraintResult constraint(Map given) {
        Map all = [name: 'c', requirement: '= 0', value: 0d, violation: 0d, multiplier: 0d] + given
        answering(ConstraintResult, [values: [all.value] as double[], multipliers: [all.multiplier] as double[]] + all)
    }

    static <T extends Result> T result(Map given = [:], Class<T> type = TransportResult) {
        Measure source = given.source ?: LEFT
        Measure target = given.target ?: RIGHT
        double[] potential = [Double.NEGATIVE_INFINITY, 1]
        List<Step> history = (1..3).collect {
            answering(Step, [iteration: it, residual: Math.pow(10, -4 * it), epsilon: 0.5d, seconds: it / 8d])
        }
        answering(type, [
            kind: 'transport', size: '40 x 40', status: Status.CONVERGED, method: 'newton', kernel: 'dense',
            epsilon: 0.5d, cost: 1 / 3d, objective: -2.25d, residual: 1e-12d, lowerBound: 0.25d, upperBound: 0.375d,
            iterations: 3, history: history, seconds: 0.375d, notes: [], source: source, target: target,
            plan: independent(source, target),
            potentials: answering(Potentials, [source: potential, target: new double[2]]),
            constraints: [
                constraint(name: 'source', requirement: '= the measure', value: 1d, multipliers: new double[40]),
                constraint(name: 'drift', requirement: '<= 0.5', value: 0.5d, violation: 2.5e-13d, multiplier: -1.75d),
            ],
        ] + given)
    }

    static Hedge hedge(boolean above, int options) {
        List<Hedge.Position> positions = (0..<options).collect {
            new Hedge.Position(OptionQuote.call(LocalDate.of(2030, 3, 15), 90 + it, 1, 1.5), options - it, 1.5)
        }
        Hedge.Leg first = new Hedge.Leg(100, 0.99, [80d, 100d, 120d], [0d, 0d, 20d])
        Hedge.Leg second = new Hedge.Leg(101, 0.98, [80d, 100d, 120d], [20d, 0d, 0d])
        new Hedge(above, above ? 7.5 : 2.5, 0.25, -1, positions, first, second, [1d, 0d, -1d])
    }

    static PriceBounds priceBounds() {
        result(PriceBounds, kind: 'priceBounds', lower: 2.5d, upper: 7.5d, lowerSolve: result(), upperSolve: result(),
            subHedge: hedge(false, 2), superHedge: hedge(true, 30), widenings: [], gridCheck: null,
            expiries: [LocalDate.of(2030, 3, 15), LocalDate.of(2030, 6, 21)])
    }

    private static <T> T answering(Class<T> type, Map properties) {
        properties.collectEntries { name, value -> ['get' + name.capitalize(), { value }] }.asType(type)
    }
}
