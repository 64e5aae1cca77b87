package otgis.solve.paths;

import java.util.Arrays;
import otgis.result.Status;
import otgis.solve.control.MethodKind;
import otgis.solve.paths.check.PathAudit;
import otgis.solve.paths.control.PathMethod;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/** A law of paths with its check, in the model's terms. It is Markov in the state. */
public final class PathSolution {
    private final PathModel model;
    private final PathDual dual;
    private final PathAudit audit;
    private final Status status;
    private final MethodKind method;
    private final double lowerBound;
    private final double[] boundMultipliers;

    /**
     * The most that any law with the wanted drift gains from some multipliers, less the cost, and how.
     *
     * @param slopes for each date but the last, each state's multiplier of the drift
     */
    public record Strategy(double gain, double[][] slopes) {}

    PathSolution(PathModel model, PathDual dual, PathAudit audit, PathMethod method, Status status) {
        this.model = model;
        this.dual = dual;
        this.audit = audit;
        this.status = status;
        this.method = method.kind();
        this.lowerBound = method.lowerBound;
        this.boundMultipliers = method.boundMultipliers;
    }

    public PathModel model() {
        return model;
    }

    public Status status() {
        return status;
    }

    public MethodKind method() {
        return method;
    }

    public PathAudit audit() {
        return audit;
    }

    public double lowerBound() {
        return lowerBound;
    }

    /** The cost, the penalties, and epsilon times the sum of P log P. */
    public double objective() {
        return (model.epsilon() == 0 ? audit.cost() : dual.freeEnergy() - audit.driftPenalty()) + audit.penalty();
    }

    /** At epsilon 0, the multiplier that proves the bound. */
    public double multiplier(int constraint) {
        return model.epsilon() == 0 ? boundMultipliers[constraint] : audit.multiplier(constraint);
    }

    /** The multipliers that prove the lower bound. */
    public double[] boundMultipliers() {
        return boundMultipliers.clone();
    }

    /** The masses of a date's states. The caller must not change them. */
    public double[] masses(int date) {
        return dual.masses[date];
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
            slopes[t] = new double[dual.massesBefore(t).length];
            later = dual.listed(t).best(dual.withPayments(t, later, multipliers), multipliers, true, slopes[t]);
        }
        return new Strategy(later[0], Arrays.copyOfRange(slopes, 1, slopes.length));
    }
}
