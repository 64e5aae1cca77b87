package otgis.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.Loops;
import otgis.numeric.Memory;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Model;

/**
 * The dual at one epsilon.
 *
 * @param origin the shared multipliers that the plans' anchors hold; 0 without anchors
 * @param reward taken off the cost in each column of every plan; empty for none
 */
record Stage(Model model, double epsilon, double[] origin, List<PlanDual> plans, double[] reward) {
    static final double ROUGH_SHARE = 0.4;

    /** Opens a stage at a guess, and returns its first point. */
    static DualPoint open(
            Model model,
            Route route,
            double epsilon,
            Guess guess,
            boolean anchored,
            double rowTolerance,
            Workers workers) {
        double[] multipliers = guess.multipliers();
        double roughBytes = model.couplings().stream()
                .mapToDouble(c -> RoughCurvature.bytes(c, model.shared()))
                .sum();
        boolean roomForRough = !route.forbidsStorage() && roughBytes <= ROUGH_SHARE * Memory.budget();
        List<PlanDual> plans = new ArrayList<>();
        List<double[][]> tilts = new ArrayList<>();
        for (int p = 0; p < model.couplings().size(); p++) {
            Coupling coupling = model.couplings().get(p);
            double[][] own = guess.tilts().get(p);
            if (route.hasKernel()) {
                plans.add(new KernelDual(coupling, epsilon, route.kernel(coupling, epsilon, workers)));
            } else {
                Anchor anchor = anchored ? new Anchor(Pull.potentials(coupling, multipliers), own, workers) : null;
                plans.add(new RowDual(coupling, epsilon, anchor, roomForRough, workers));
            }
            tilts.add(anchored ? new double[own.length][coupling.rows()] : own);
        }
        double[] zeros = new double[multipliers.length];
        Stage stage = new Stage(model, epsilon, anchored ? multipliers : zeros, plans, new double[0]);
        return new DualPoint(stage, multipliers, anchored ? zeros : multipliers, tilts, rowTolerance);
    }

    Pull pull(int plan, double[] offsets) {
        Pull pull = Pull.potentials(model.couplings().get(plan), offsets);
        Loops.FAST.addScaled(1, reward, pull.columns(), 0, reward.length);
        return pull;
    }

    /** The largest potential in a guess, which sets the rounding in its exponents. */
    static double reach(Model model, Guess guess) {
        double reach = 0;
        for (int p = 0; p < model.couplings().size(); p++) {
            Coupling coupling = model.couplings().get(p);
            Pull pull = Pull.potentials(coupling, guess.multipliers());
            for (double[] terms : List.of(pull.rows(), pull.columns(), pull.joints())) {
                reach = Math.max(
                        reach,
                        Arrays.stream(terms)
                                .filter(Double::isFinite)
                                .map(Math::abs)
                                .max()
                                .orElse(0));
            }
        }
        return reach;
    }
}
