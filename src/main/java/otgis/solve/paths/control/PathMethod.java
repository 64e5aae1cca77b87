package otgis.solve.paths.control;

import otgis.problem.Group;
import otgis.result.Status;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.paths.check.PathAudit;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/** What the methods for paths share: the start, the user's rule for stopping, the best bound, and the test for a proof. */
public abstract class PathMethod {
    /** A bound under this share of the multipliers' sizes together may be rounding. */
    private static final double ROUNDING = 1e-13;

    /** The relative rounding in a sum of costs. */
    private static final double COST_ROUNDING = 1e-14;
    /** At epsilon 0 the bounds must meet to this many tolerances of the cost's range. */
    private static final double GAP_TOLERANCES = 100;
    /** The methods aim at this many tolerances of the optimum itself, or of this share of the range if that is more. */
    private static final double AIM_TOLERANCES = 10;

    private static final double SMALL_OPTIMUM = 1e-9;

    /** Thrown when the multipliers prove that no law meets the constraints. It never reaches a user. */
    public static final class Refuted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refuted() {
            super(null, null, false, false);
        }
    }

    public final PathModel model;
    public final PathDual dual;
    public final Monitor monitor;
    /** The residual to reach. */
    protected final double tolerance;
    /** The range of the paths' costs; or, if they are all alike, a price or any other size. */
    protected final double range;
    /** At epsilon 0, how far apart the bounds may be. */
    protected final double allowedGap;
    /** The greatest lower bound so far, and its multipliers. */
    public double lowerBound = Double.NEGATIVE_INFINITY;

    public double[] boundMultipliers;
    /** The method that found the law. */
    public MethodKind kind;
    /** How the run ended. */
    public Status status = Status.STALLED;

    protected PathMethod(MethodKind kind, PathModel model, PathDual dual, Monitor monitor, double tolerance) {
        this.kind = kind;
        this.model = model;
        this.dual = dual;
        this.monitor = monitor;
        this.tolerance = tolerance;
        this.boundMultipliers = new double[model.shared()];
        double least = dual.extremeCost(-1);
        double most = dual.extremeCost(1);
        double size = Math.max(Math.abs(least), Math.abs(most));
        double price = model.prices().max().orElse(model.epsilon() > 0 ? model.epsilon() : Math.max(1, size));
        double rounding = COST_ROUNDING * size;
        this.range = most - least > rounding ? most - least : price;
        this.allowedGap = GAP_TOLERANCES * monitor.settings().tolerance() * range + rounding;
    }

    /** The distance between the bounds, or infinity unless the law meets the constraints. */
    protected final double width(PathAudit audit) {
        return audit.residual() <= tolerance ? Math.abs(audit.upperBound() - lowerBound) : Double.POSITIVE_INFINITY;
    }

    /** The distance under which further steps would add no digit that counts. */
    protected final double aimedGap(PathAudit audit) {
        double optimum = Math.max(Math.abs(audit.costAndPenalty()), SMALL_OPTIMUM * range);
        return AIM_TOLERANCES * monitor.settings().tolerance() * Math.min(optimum, range) + COST_ROUNDING * optimum;
    }

    /**
     * Runs to the end, or throws {@link otgis.solve.control.Stop} or {@link Refuted}.
     *
     * @param start multipliers to start from, or none
     */
    public abstract Status run(double[] start);

    /** The multipliers under which, without cost or drift, the dates are independent and have their given laws. */
    protected final double[] independentStart(double epsilon) {
        double[] start = new double[model.shared()];
        for (Group group : model.groups()) {
            for (int k = 0; k < group.size() && PathModel.isLaw(group); k++) {
                double mass = group.limits().lower()[k];
                start[group.start() + k] = mass > 0 ? epsilon * Math.log(mass) : 0;
            }
        }
        return start;
    }

    /** Keeps these multipliers if they give the best bound so far. */
    public final void tryBound(double[] multipliers) {
        double[] allowed = PathAudit.allowed(model, multipliers);
        double bound = boundAt(allowed, true);
        if (bound > lowerBound) {
            lowerBound = bound;
            boundMultipliers = allowed;
        }
    }

    /** Where no law exists the multipliers run off along a ray, on which the bound for a cost of 0 is positive. */
    protected final void seekRefutation() {
        double[] ray = PathAudit.allowed(model, dual.multipliers());
        double size = 0;
        for (Group group : model.groups()) {
            for (int t = group.start(); t < group.end(); t++) {
                ray[t] = group.limits().isHard() ? ray[t] : 0;
                size += Math.abs(ray[t]);
            }
        }
        if (boundAt(ray, false) > ROUNDING * size + Double.MIN_NORMAL) {
            throw new Refuted();
        }
    }

    /** The dual at epsilon 0: no law that meets the constraints has a smaller objective. */
    private double boundAt(double[] multipliers, boolean costs) {
        double bound = -dual.greatestGain(multipliers, costs);
        for (Group group : model.groups()) {
            bound += group.dual(multipliers);
        }
        return bound;
    }

    /** Asks the user's rule about the latest step. */
    protected final boolean ruleIsMet() {
        return monitor.ruleIsMet(
                () -> new PathAudit(model, dual), audit -> model.sign() * audit.cost(), PathAudit::maxViolation);
    }
}
