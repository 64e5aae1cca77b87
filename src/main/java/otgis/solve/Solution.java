package otgis.solve;

import java.util.Arrays;
import java.util.List;
import otgis.problem.Coupling;
import otgis.result.Status;
import otgis.result.Step;

/** A method's last iterate with its check, in the model's terms. */
public final class Solution {
    /** How the iterate came about. */
    record Run(Status status, String method, String kernel, List<Step> history, double seconds) {}

    /**
     * The figures that take a pass over the plans.
     *
     * @param bias what the objective has beyond the model's own
     */
    record Check(Audit audit, double lowerBound, double bias) {}

    final Iterate iterate;
    private final Run run;
    private final Once<Check> check;

    Solution(Iterate iterate, Run run, Once<Check> check) {
        this.iterate = iterate;
        this.run = run;
        this.check = check;
    }

    public Status status() {
        return run.status;
    }

    public String method() {
        return run.method;
    }

    public String kernel() {
        return run.kernel;
    }

    public List<Step> history() {
        return run.history;
    }

    public double seconds() {
        return run.seconds;
    }

    public double epsilon() {
        return iterate.epsilon();
    }

    /** Whether the check is done. If not, asking for any of its figures does it. */
    public boolean isChecked() {
        return check.isKnown();
    }

    public PlanState plan(int plan) {
        return iterate.plans().get(plan);
    }

    public double[] multipliers() {
        return iterate.multipliers();
    }

    /** All that a plan's rows take from their own multipliers and the shared ones. */
    public double[] rowPotential(int plan) {
        Coupling coupling = iterate.model().couplings().get(plan);
        double[] potential = Pull.potentials(coupling, multipliers()).rows();
        double[] own = plan(plan).rowMultipliers();
        Arrays.setAll(potential, i -> coupling.isClosedRow(i) ? Double.NEGATIVE_INFINITY : potential[i] + own[i]);
        return potential;
    }

    public double[] columnPotential(int plan) {
        return Pull.potentials(iterate.model().couplings().get(plan), multipliers())
                .columns();
    }

    public Tally tally(int plan) {
        return check.get().audit.tally(plan);
    }

    /** What the plans give for each shared constraint. */
    public double[] sums() {
        return check.get().audit.sums();
    }

    public double mass() {
        return check.get().audit.mass();
    }

    public double cost() {
        return check.get().audit.cost();
    }

    public double objective() {
        return check.get().audit.objective() + check.get().bias;
    }

    public double residual() {
        return check.get().audit.residual();
    }

    /** To first order, the most that mending the violations could change the objective. */
    public double slack() {
        return check.get().audit.slack();
    }

    public double lowerBound() {
        return check.get().lowerBound;
    }

    public double upperBound() {
        return Math.max(check.get().audit.upperBound(), lowerBound());
    }
}
