package otgis.solve.newton;

import java.util.ArrayList;
import java.util.List;
import otgis.numeric.Loops;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Model;
import otgis.solve.plan.Route;
import otgis.solve.plan.SharedTerms;
import otgis.solve.plan.WarmStart;

/**
 * The dual at one epsilon.
 *
 * @param origin the shared multipliers that the plans' reduced costs hold; 0 without them
 * @param reward taken off the cost in each column of every plan; empty for none
 */
record Stage(Model model, double epsilon, double[] origin, List<PlanDual> plans, double[] reward, Workers workers) {

    /** Opens a stage at a guess, and returns its first point. */
    static DualPoint open(
            Model model,
            Route route,
            double epsilon,
            WarmStart warmStart,
            boolean reduced,
            double rowTolerance,
            Workers workers) {
        double[] multipliers = warmStart.multipliers();
        boolean roomForSingles = route.hasRoomForSingles(model);
        // Many plans run side by side, each on one thread.
        Workers inner = model.hasManyPlans() ? workers.serial() : workers;
        List<PlanDual> plans = new ArrayList<>();
        List<double[][]> tilts = new ArrayList<>();
        for (int p = 0; p < model.couplings().size(); p++) {
            Coupling coupling = model.couplings().get(p);
            double[][] own = warmStart.tilts().get(p);
            if (route.hasKernel()) {
                plans.add(new KernelDual(coupling, epsilon, route.kernel(coupling, epsilon, inner)));
            } else {
                ReducedCost reducedCost =
                        reduced ? new ReducedCost(SharedTerms.potentials(coupling, multipliers), own, workers) : null;
                plans.add(
                        coupling.capacity() == null
                                ? new RowDual(coupling, epsilon, reducedCost, roomForSingles, inner)
                                : new CappedDual(coupling, epsilon, reducedCost, roomForSingles, inner));
            }
            tilts.add(reduced ? new double[own.length][coupling.rows()] : own);
        }
        double[] zeros = new double[multipliers.length];
        Stage stage = new Stage(model, epsilon, reduced ? multipliers : zeros, plans, new double[0], workers);
        return new DualPoint(stage, multipliers, reduced ? zeros : multipliers, tilts, rowTolerance);
    }

    SharedTerms terms(int plan, double[] offsets) {
        SharedTerms terms = SharedTerms.potentials(model.couplings().get(plan), offsets);
        Loops.FAST.addScaled(1, reward, terms.columns(), 0, reward.length);
        return terms;
    }
}
