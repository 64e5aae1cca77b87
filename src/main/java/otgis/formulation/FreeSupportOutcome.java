package otgis.formulation;

import java.util.List;
import java.util.stream.IntStream;
import otgis.measure.Measure;
import otgis.numeric.Lazy;
import otgis.numeric.Text;
import otgis.result.BarycenterResult;
import otgis.result.ConstraintResult;
import otgis.result.Plan;
import otgis.result.Status;
import otgis.solve.Solution;

/** The result of a barycenter whose points move. */
final class FreeSupportOutcome extends RecordedResult implements BarycenterResult {
    private final Status status;
    private final FreeSupportProblem.Placement placement;
    private final double residual;
    private final List<Marginal> sources;
    private final double[] weights;
    private final double lowerBound;
    private final List<Plan> plans;
    private final Lazy<List<ConstraintResult>> constraints = new Lazy<>(this::readMarginals);

    FreeSupportOutcome(
            SolveContext context,
            Status status,
            FreeSupportProblem.Judged best,
            List<Marginal> sources,
            double[] weights,
            double lowerBound) {
        super(context);
        this.status = status;
        this.placement = best.placement();
        this.residual = best.residual();
        this.sources = sources;
        this.weights = weights;
        this.lowerBound = lowerBound;
        this.plans = IntStream.range(0, weights.length)
                .<Plan>mapToObj(k -> {
                    Solution solution = placement.solutions().get(k);
                    return SolvedPlan.of(
                            sources.get(k), placement.barycenter(), solution.plan(0), solution.epsilon() == 0);
                })
                .toList();
    }

    @Override
    public Measure getMeasure() {
        return placement.measure();
    }

    @Override
    public List<Plan> getPlans() {
        return plans;
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public String getSize() {
        return Text.count(weights.length, "measure") + " on " + getMeasure().getSupport();
    }

    @Override
    public Status getStatus() {
        return status;
    }

    @Override
    public String getMethod() {
        return placement.solutions().get(0).method().toString();
    }

    @Override
    public String getKernel() {
        return placement.solutions().get(0).kernel().toString();
    }

    @Override
    public double getEpsilon() {
        return placement.solutions().get(0).epsilon();
    }

    @Override
    public double getCost() {
        return placement.sum(weights, Solution::cost);
    }

    @Override
    public double getObjective() {
        return placement.sum(weights, Solution::objective);
    }

    @Override
    public double getResidual() {
        return residual;
    }

    /** Where the two meet, rounding may leave the bound a speck above the plans' own cost. */
    @Override
    public double getLowerBound() {
        return Math.min(lowerBound, getUpperBound());
    }

    @Override
    public double getUpperBound() {
        return placement.sum(weights, Solution::upperBound);
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return constraints.get();
    }

    /** Each measure's marginal, whose multipliers count with the measure's weight. */
    private List<ConstraintResult> readMarginals() {
        return IntStream.range(0, weights.length)
                .<ConstraintResult>mapToObj(k -> {
                    Solution solution = placement.solutions().get(k);
                    return ConstraintReport.marginal(
                            sources.get(k),
                            solution.planSums(0).rowMasses()[0],
                            solution.plan(0).rowMultipliers(),
                            weights[k]);
                })
                .toList();
    }
}
