package otgis.solve;

import static otgis.numeric.Loops.FAST;

import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Coupling;

/**
 * A cost less the potentials found so far. At a tiny epsilon a potential's last bit moves the plan by more than the
 * tolerance. Subtracting fixed potentials rounds the same way on every visit, which only perturbs the cost in its last
 * bit, and leaves small unknowns that keep all their digits.
 */
final class Anchor implements Cells {
    final double[][] tilts;
    /** Each part of each row's least reduced cost, which {@link #row} leaves out. */
    final double[][] levels;

    private final Pull pull;
    private final double[][] floors;
    private final ThreadLocal<double[]> spare;

    Anchor(Pull pull, double[][] tilts, Workers workers) {
        this.pull = pull;
        this.tilts = tilts;
        Coupling coupling = pull.coupling();
        this.spare = ThreadLocal.withInitial(() -> new double[coupling.columns()]);
        levels = DualBound.cheapest(pull, tilts, null, workers);
        floors = new double[levels.length][coupling.rows()];
        for (int part = 0; part < levels.length; part++) {
            for (int i = 0; i < coupling.rows(); i++) {
                levels[part][i] = Double.isFinite(levels[part][i]) ? levels[part][i] : 0;
                floors[part][i] = levels[part][i] - Pull.atLimits(coupling, tilts, i) + pull.rows()[i];
            }
        }
    }

    @Override
    public double[] row(int i, double[] out) {
        Coupling coupling = pull.coupling();
        double[] scratch = spare.get();
        pull.lessCost(i, coupling.cost().row(i, scratch), -1, out, scratch);
        pull.addConditionals(i, tilts, -1, out, scratch);
        for (int part = 0; part < floors.length; part++) {
            FAST.affine(1, out, -floors[part][i], out, coupling.parts()[part], coupling.parts()[part + 1]);
        }
        return out;
    }
}
