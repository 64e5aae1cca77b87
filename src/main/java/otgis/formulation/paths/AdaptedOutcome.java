package otgis.formulation.paths;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import otgis.formulation.ConstraintReport;
import otgis.formulation.RowPlan;
import otgis.formulation.SolveContext;
import otgis.formulation.paths.PathTree.Node;
import otgis.kernel.KernelKind;
import otgis.measure.Measure;
import otgis.result.AdaptedResult;
import otgis.result.ConstraintResult;
import otgis.result.Plan;
import otgis.result.Status;

/** A bicausal plan. It is a product of conditional couplings, and its marginals are summed afresh from its rows. */
final class AdaptedOutcome extends RecordedResult implements AdaptedResult {
    record Figures(double epsilon, double cost, double objective, double lowerBound) {}

    private final Figures figures;
    private final Plan plan;
    private final List<ConstraintResult> constraints;
    private final double residual;
    private final Status status;

    /** @param conditionals for each level and pair of its nodes, their probability given the pair of their parents */
    AdaptedOutcome(SolveContext context, PathTree source, PathTree target, double[][][] conditionals, Figures figures) {
        super(context);
        this.figures = figures;
        this.plan = new RowPlan(
                source.measure.getSupport(), target.measure.getSupport(), i -> row(i, source, target, conditionals));
        double[] rowSums = new double[plan.getRows()];
        double[] columnSums = new double[plan.getColumns()];
        for (int i = 0; i < rowSums.length; i++) {
            double[] row = plan.row(i);
            rowSums[i] = FAST.sum(row, 0, row.length);
            FAST.addScaled(1, row, columnSums, 0, row.length);
        }
        double mass = source.measure.getMass();
        constraints = List.of(
                marginal("source", source.measure, rowSums, mass),
                marginal("target", target.measure, columnSums, mass));
        residual =
                Math.max(constraints.get(0).getViolation(), constraints.get(1).getViolation()) / mass;
        status = residual <= context.monitor.settings().tolerance() ? Status.CONVERGED : Status.STALLED;
    }

    /** Paths that repeat share their node's mass in proportion. */
    private static double[] row(int i, PathTree source, PathTree target, double[][][] conditionals) {
        double[] masses = new double[target.lineages.length];
        Node[] own = source.lineages[i];
        int last = own.length - 1;
        for (int j = 0; j < masses.length && last > 0; j++) {
            Node[] other = target.lineages[j];
            if (other.length > 0) {
                masses[j] = source.measure.getMass()
                        * source.measure.weight(i)
                        / own[last].mass
                        * target.measure.weight(j)
                        / other[last].mass;
                for (int level = 1; level <= last; level++) {
                    masses[j] *= conditionals[level][own[level].index][other[level].index];
                }
            }
        }
        return masses;
    }

    /** The small problems have potentials of their own, and the whole has none. */
    private static ConstraintResult marginal(String name, Measure given, double[] sums, double mass) {
        double violation = 0;
        for (int k = 0; k < sums.length; k++) {
            violation += Math.abs(sums[k] - given.weight(k) * mass / given.getMass());
        }
        double[] multipliers = new double[sums.length];
        Arrays.fill(multipliers, Double.NaN);
        return new ConstraintReport(
                name, "= the measure", Arrays.stream(sums).sum(), violation, Double.NaN, sums, multipliers);
    }

    @Override
    public Plan getPlan() {
        return plan;
    }

    @Override
    public String getSize() {
        return plan.getRows() + " x " + plan.getColumns() + " paths";
    }

    @Override
    public Status getStatus() {
        return status;
    }

    @Override
    public String getMethod() {
        return "backward induction";
    }

    @Override
    public String getKernel() {
        return KernelKind.DENSE.toString();
    }

    @Override
    public double getEpsilon() {
        return figures.epsilon;
    }

    @Override
    public double getCost() {
        return figures.cost;
    }

    @Override
    public double getObjective() {
        return figures.objective;
    }

    @Override
    public double getResidual() {
        return residual;
    }

    @Override
    public double getLowerBound() {
        return figures.lowerBound;
    }

    @Override
    public double getUpperBound() {
        return Math.max(figures.cost, figures.lowerBound);
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return constraints;
    }
}
