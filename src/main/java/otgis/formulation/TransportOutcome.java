package otgis.formulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.points.Interpolation;
import otgis.formulation.points.PairWeights;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Axes;
import otgis.numeric.Lazy;
import otgis.numeric.Zeros;
import otgis.result.Gradient;
import otgis.result.Plan;
import otgis.result.Potentials;
import otgis.result.TransportResult;
import otgis.solve.Solution;
import otgis.solve.plan.SparseRows;

/** The result of a problem with one plan between two ends. */
class TransportOutcome extends AbstractResult implements TransportResult {
    final Marginals marginals;
    private final int sign;
    private final Plan plan;
    private final Lazy<Measure> source;
    private final Lazy<Measure> target;
    private final @Nullable Lagrangian lagrangian;
    private final Lazy<PointGradient> gradient = new Lazy<>(this::newGradient);
    private final Lazy<double[][]> destinations = new Lazy<>(this::findDestinations);

    private record Duals(double[] source, double[] target) implements Potentials {
        @Override
        public double[] getSource() {
            return source.clone();
        }

        @Override
        public double[] getTarget() {
            return target.clone();
        }

        @Override
        public String toString() {
            return "potentials of " + source.length + " source and " + target.length + " target points";
        }
    }

    /** @param sign -1 if the solver minimised the negated cost, else 1 */
    TransportOutcome(
            SolveContext context,
            ModelBuilder builder,
            Solution solution,
            Marginals marginals,
            int sign,
            boolean vertex) {
        super(context, builder, solution, marginals.size());
        this.marginals = marginals;
        this.sign = sign;
        this.lagrangian = builder.lagrangian;
        this.plan = SolvedPlan.of(marginals.source(), marginals.target(), solution.plan(0), vertex);
        this.source = new Lazy<>(
                () -> onWhole(marginals.source(), solution.planSums(0).rowMasses()[0]));
        this.target = new Lazy<>(
                () -> onWhole(marginals.target(), solution.planSums(0).columnMasses()));
    }

    TransportOutcome(TransportOutcome other) {
        super(other);
        this.marginals = other.marginals;
        this.sign = other.sign;
        this.lagrangian = other.lagrangian;
        this.plan = other.plan;
        this.source = other.source;
        this.target = other.target;
    }

    @Override
    public double getCost() {
        return Zeros.unsigned(sign * solution.cost());
    }

    @Override
    public double getLowerBound() {
        return sign > 0 ? solution.lowerBound() : 0 - solution.upperBound();
    }

    @Override
    public double getUpperBound() {
        return sign > 0 ? solution.upperBound() : 0 - solution.lowerBound();
    }

    @Override
    public Plan getPlan() {
        return plan;
    }

    @Override
    public Measure getSource() {
        return source.get();
    }

    @Override
    public Measure getTarget() {
        return target.get();
    }

    @Override
    public Potentials getPotentials() {
        return new Duals(
                potential(marginals.source(), solution.rowPotential(0)),
                potential(marginals.target(), solution.columnPotential(0)));
    }

    @Override
    public double[] getMap() {
        if (destinations.get().length != 1) {
            throw new BadInputException("getMap() is for one dimension; use map(axis)");
        }
        return map(0);
    }

    @Override
    public double[] map(int axis) {
        return destinations.get()[Axes.checked(axis, destinations.get().length)].clone();
    }

    private double[][] findDestinations() {
        double[][] quick = lagrangian == null ? null : lagrangian.destinationsOnGrids(solution);
        return quick == null ? MeanDestinations.of(getPlan(), getTarget()) : quick;
    }

    @Override
    public Gradient getGradient() {
        return gradient.get();
    }

    /** A gradient of the objective that keeps nothing from earlier readings. */
    final PointGradient newGradient() {
        Lagrangian terms = lagrangian("gradient");
        return new PointGradient(() -> terms.gradient(solution, true), () -> terms.gradient(solution, false));
    }

    @Override
    public double[] mapAt(double... point) {
        return new NewPointMap(lagrangian("mapAt"), solution, point).destination();
    }

    @Override
    public Measure interpolate(double time) {
        Plan shown = getPlan();
        Support from = shown.getSourceSupport();
        Support to = shown.getTargetSupport();
        Interpolation.require(time, from, to);
        if (time == 0 || time == 1) {
            return time == 0 ? getSource() : getTarget();
        }
        SparseRows sparse = shown instanceof SolvedPlan solved ? solved.sparse() : null;
        return Interpolation.at(
                time, sparse == null ? PairWeights.dense(from, to, shown::row) : PairWeights.of(from, to, sparse));
    }

    private Lagrangian lagrangian(String word) {
        if (lagrangian == null) {
            throw new BadInputException(word + " is for transport and sinkhornDivergence, and not for " + getKind());
        }
        return lagrangian;
    }

    private static Measure onWhole(Marginal side, double[] masses) {
        return Measure.of(
                side.whole(), side.onWhole(Arrays.copyOf(masses, side.support().getSize()), 0));
    }

    private static double[] potential(Marginal side, double[] values) {
        return side.onWhole(Arrays.copyOf(values, side.support().getSize()), Double.NEGATIVE_INFINITY);
    }
}
