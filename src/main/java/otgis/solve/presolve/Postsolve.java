package otgis.solve.presolve;

import java.util.ArrayList;
import java.util.List;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.Model;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.SharedTerms;
import otgis.solve.plan.StoredPlan;

/**
 * In a row that cannot move, presolve leaves the conditional multiplier arbitrary. A hedge needs its inequality in the
 * closed cells too, so this chooses the multiplier that prices them out.
 */
public final class Postsolve {
    private Postsolve() {}

    public static Iterate restoreMultipliers(Model given, Iterate iterate) {
        Coupling coupling = given.couplings().get(0);
        if (coupling.conditionals().size() != 1
                || !coupling.conditionals().get(0).isHard()
                || coupling.partCount() != 1
                || !(iterate.plans().get(0) instanceof StoredPlan plan)) {
            return iterate;
        }
        Conditional conditional = coupling.conditionals().get(0);
        Coupling reduced = iterate.model().couplings().get(0);
        SharedTerms terms = SharedTerms.potentials(reduced, iterate.multipliers());
        double[] tilts = plan.conditionalMultipliers()[0].clone();
        int columns = coupling.columns();
        double[] gains = new double[columns];
        double[] scratch = new double[columns];
        double[] spare = new double[columns];
        for (int i = 0; i < tilts.length; i++) {
            terms.lessCost(i, coupling.cost().row(i, scratch), 1, gains, scratch);
            double[] open = reduced.cost().row(i, spare);
            double[] function = conditional.function().row(i, scratch);
            tilts[i] = pricingOut(conditional, tilts[i], gains, function, open);
        }
        List<PlanState> plans = new ArrayList<>(iterate.plans());
        plans.set(0, new StoredPlan(plan.coupling(), plan.masses(), plan.rowMultipliers(), new double[][] {tilts}));
        return new Iterate(iterate.model(), 0, iterate.multipliers(), plans);
    }

    /** The multiplier nearest to {@code tilt} under which no closed cell gains more than the best open one. */
    private static double pricingOut(
            Conditional conditional, double tilt, double[] gains, double[] function, double[] open) {
        double best = Double.NEGATIVE_INFINITY;
        double value = Double.NaN;
        for (int j = 0; j < gains.length; j++) {
            if (open[j] < Double.POSITIVE_INFINITY && gains[j] > Double.NEGATIVE_INFINITY) {
                if (Math.abs(function[j] - value) > 2 * conditional.margin()) {
                    return tilt;
                }
                value = function[j];
                best = Math.max(best, gains[j]);
            }
        }
        double least = conditional.upper() == Double.POSITIVE_INFINITY ? 0 : Double.NEGATIVE_INFINITY;
        double most = conditional.lower() == Double.NEGATIVE_INFINITY ? 0 : Double.POSITIVE_INFINITY;
        for (int j = 0; j < gains.length; j++) {
            if (open[j] == Double.POSITIVE_INFINITY && gains[j] > Double.NEGATIVE_INFINITY && function[j] != value) {
                double tie = (best - gains[j]) / (function[j] - value);
                most = function[j] > value ? Math.min(most, tie) : most;
                least = function[j] < value ? Math.max(least, tie) : least;
            }
        }
        return least <= most ? Math.max(least, Math.min(tilt, most)) : tilt;
    }
}
