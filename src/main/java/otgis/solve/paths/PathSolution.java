package otgis.solve.paths;

import java.util.Arrays;
import otgis.result.Status;
import otgis.solve.control.MethodKind;
import otgis.solve.paths.check.PathAudit;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/**
 * A law of paths with its check, in the model's terms. It is Markov in the state.
 *
 * @param boundMultipliers prove the lower bound. The caller must not change them
 */
public record PathSolution(
        PathModel model,
        PathDual dual,
        PathAudit audit,
        Status status,
        MethodKind method,
        double lowerBound,
        double[] boundMultipliers) {
    /**
     * The most that any law with the wanted drift gains from some multipliers, less the cost, and how.
     *
     * @param slopes for each date but the last, each state's multiplier of the drift
     */
    public record Strategy(double gain, double[][] slopes) {}

    public PathSolution withStatus(Status other) {
        return new PathSolution(model, dual, audit, other, method, lowerBound, boundMultipliers);
    }

    /** At epsilon 0, the multiplier that proves the bound. */
    public double multiplier(int constraint) {
        return model.epsilon() == 0 ? boundMultipliers[constraint] : audit.multiplier(constraint);
    }

    /** The probability of each state of the next date, given a state of this one. */
    public synchronized double[] next(int date, int state) {
        return dual.transitions.get(date + 1).row(state);
    }

    /** For a constrained drift on the line. It takes every listed move into account, even those that no law can use. */
    public Strategy strategy(double[] multipliers) {
        double[][] slopes = new double[model.dates()][];
        double[] later = {};
        for (int t = model.dates() - 1; t >= 0; t--) {
            slopes[t] = new double[model.listed(t).states()];
            later = dual.listed(t).best(dual.withPayments(t, later, multipliers), multipliers, true, slopes[t]);
        }
        return new Strategy(later[0], Arrays.copyOfRange(slopes, 1, slopes.length));
    }
}
