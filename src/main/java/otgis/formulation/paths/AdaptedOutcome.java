package otgis.formulation.paths;

import static otgis.numeric.Loops.FAST;

import java.util.List;
import otgis.formulation.ConstraintReport;
import otgis.formulation.RecordedResult;
import otgis.formulation.RowPlan;
import otgis.formulation.SolveContext;
import otgis.kernel.KernelKind;
import otgis.measure.Measure;
import otgis.numeric.Doubles;
import otgis.result.AdaptedResult;
import otgis.result.ConstraintResult;
import otgis.result.Plan;
import otgis.result.Status;

/** The result of adapted transport. Its marginals and its cost are summed afresh from the plan's rows. */
final class AdaptedOutcome extends RecordedResult implements AdaptedResult {
    private final AdaptedStep first;
    private final double mass;
    private final double cost;
    private final Plan plan;
    private final List<ConstraintResult> constraints;
    private final double residual;
    private final Status status;

    AdaptedOutcome(SolveContext context, PathTree source, PathTree target, AdaptedStep[] steps, Status verdict) {
        super(context);
        first = steps[0];
        mass = source.measure.getMass();
        // As in transport, the check sums a vertex, and ties are blended only for whoever reads the plan.
        AdaptedPlan summed =
                new AdaptedPlan(source, target, steps, new AdaptedCoupler(context.monitor, steps.length, true));
        AdaptedPlan shown =
                new AdaptedPlan(source, target, steps, new AdaptedCoupler(context.monitor, steps.length, false));
        plan = new RowPlan(
                source.measure.getSupport(),
                target.measure.getSupport(),
                i -> shown.row(i).masses());
        double[] rowSums = new double[plan.getRows()];
        double[] columnSums = new double[plan.getColumns()];
        double[] costs = new double[rowSums.length];
        for (int i = 0; i < rowSums.length; i++) {
            context.monitor.checkpoint();
            AdaptedPlan.Row row = summed.row(i);
            costs[i] = row.cost();
            rowSums[i] = FAST.sum(row.masses(), 0, columnSums.length);
            FAST.addScaled(1, row.masses(), columnSums, 0, columnSums.length);
        }
        cost = Doubles.sum(costs);
        constraints = List.of(
                marginal("source", source.measure, rowSums, mass),
                marginal("target", target.measure, columnSums, mass));
        residual =
                Math.max(constraints.get(0).getViolation(), constraints.get(1).getViolation()) / mass;
        status = residual <= context.monitor.settings().tolerance() ? verdict : Status.STALLED;
    }

    /** The small problems have potentials of their own, and the whole has none. */
    private static ConstraintResult marginal(String name, Measure given, double[] sums, double mass) {
        double violation = 0;
        for (int k = 0; k < sums.length; k++) {
            violation += Math.abs(sums[k] - given.weight(k) * mass / given.getMass());
        }
        double[] multipliers = Doubles.filled(sums.length, Double.NaN);
        return new ConstraintReport(name, "= the measure", Doubles.sum(sums), violation, Double.NaN, sums, multipliers);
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
        return first.epsilon;
    }

    @Override
    public double getCost() {
        return cost;
    }

    @Override
    public double getObjective() {
        return first.epsilon == 0 ? cost : mass * (first.objectives[0][0] + first.epsilon * (Math.log(mass) - 1));
    }

    @Override
    public double getResidual() {
        return residual;
    }

    @Override
    public double getLowerBound() {
        return mass * first.bounds[0][0];
    }

    @Override
    public double getUpperBound() {
        return Math.max(cost, getLowerBound());
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return constraints;
    }
}
