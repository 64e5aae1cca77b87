package otgis.solve.paths;

import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.result.Status;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.paths.control.PathMethod;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/**
 * Generalised iterative scaling, block by block, as a reference. A law is scaled exactly. An expectation, moved into [0, 1],
 * forms a block with its complement. Each state's drift is projected on exactly, in the pass that follows every block.
 */
final class PathScaling extends PathMethod {
    static final int MOST_SWEEPS = 100_000;
    /** A proof that no law exists is sought once in so many sweeps. */
    private static final int SWEEPS_BETWEEN_PROOFS = 100;
    /** The row solves leave out weights under about this share of a state's mass. */
    private static final double FAINTEST = 1e-33;

    PathScaling(PathModel model, PathDual dual, Monitor monitor) {
        super(MethodKind.GIS, model, dual, monitor, monitor.settings().tolerance());
    }

    @Override
    public Status run(double[] start) {
        dual.evaluate(start.length > 0 ? start : independentStart(model.epsilon()), model.epsilon());
        double[] shortfall = new double[model.shared()];
        for (int sweep = 1; ; sweep++) {
            monitor.beforeStep();
            model.groups().forEach(this::scale);
            model.groups().forEach(group -> group.shortfall(dual.offsets, dual.sums, shortfall));
            double residual = model.residual(shortfall);
            monitor.afterStep(residual, model.epsilon());
            if (ruleIsMet()) {
                return Status.STOPPED;
            }
            if (residual <= tolerance && !monitor.hasRule()) {
                return Status.CONVERGED;
            }
            if (sweep % SWEEPS_BETWEEN_PROOFS == 0) {
                seekRefutation();
            }
        }
    }

    private void scale(Group group) {
        double[] multipliers = dual.offsets.clone();
        Limits limits = group.limits();
        for (int k = 0, t = group.start(); k < group.size(); k++, t++) {
            double sum = dual.sums[t];
            if (PathModel.isLaw(group)) {
                multipliers[t] +=
                        model.epsilon() * Math.log(Math.max(limits.lower()[k], FAINTEST) / Math.max(sum, FAINTEST));
            } else {
                // Clipping at 0 and at the price is Dykstra's correction.
                double pushing = multipliers[t] + change(sum, limits.lower()[k]);
                double pulling = multipliers[t] + change(sum, limits.upper()[k]);
                multipliers[t] = Math.max(
                        -limits.price(), Math.min(pushing > 0 ? pushing : Math.min(pulling, 0), limits.price()));
            }
        }
        dual.evaluate(multipliers, model.epsilon());
    }

    /** The step for (1 + f) / 2 and its complement (1 - f) / 2, as a change of f's multiplier. */
    private double change(double sum, double limit) {
        return Double.isInfinite(limit) ? limit : model.epsilon() * (logOdds(limit) - logOdds(sum)) / 2;
    }

    private static double logOdds(double value) {
        return Math.log(Math.max(1 + value, FAINTEST) / Math.max(1 - value, FAINTEST));
    }
}
