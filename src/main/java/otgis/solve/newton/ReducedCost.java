package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import otgis.numeric.Workers;
import otgis.problem.Capacity;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.solve.check.DualBound;
import otgis.solve.check.Filling;
import otgis.solve.plan.SharedTerms;

/**
 * A cost less the potentials found so far. At a tiny epsilon a potential's last bit moves the plan by more than the
 * tolerance. Subtracting fixed potentials rounds the same way on every visit, which only perturbs the cost in its last
 * bit, and leaves small unknowns that keep all their digits.
 */
public final class ReducedCost implements Cells {
    final double[][] tilts;
    /** Each part of each row's least reduced cost, which {@link #row} leaves out. */
    final double[][] levels;

    private final SharedTerms terms;
    private final double[][] floors;
    private final ThreadLocal<double[]> spare;

    ReducedCost(SharedTerms terms, double[][] tilts, Workers workers) {
        this.terms = terms;
        this.tilts = tilts;
        Coupling coupling = terms.coupling();
        this.spare = ThreadLocal.withInitial(() -> new double[coupling.columns()]);
        Capacity capacity = coupling.capacity();
        // Under a capacity the cells that need their digits are those at the brim, not the cheapest.
        levels = capacity == null
                ? DualBound.cheapest(terms, tilts, null, workers)
                : new double[][] {
                    Filling.of(terms, tilts, capacity, Double.POSITIVE_INFINITY, workers)
                            .multipliers()
                };
        floors = new double[levels.length][coupling.rows()];
        for (int part = 0; part < levels.length; part++) {
            for (int i = 0; i < coupling.rows(); i++) {
                levels[part][i] = Double.isFinite(levels[part][i]) ? levels[part][i] : 0;
                floors[part][i] = levels[part][i] - SharedTerms.atLimits(coupling, tilts, i) + terms.rows()[i];
            }
        }
    }

    @Override
    public double[] row(int i, double[] out) {
        Coupling coupling = terms.coupling();
        double[] scratch = spare.get();
        terms.lessCost(i, coupling.cost().row(i, scratch), -1, out, scratch);
        terms.addConditionals(i, tilts, -1, out, scratch);
        for (int part = 0; part < floors.length; part++) {
            FAST.affine(1, out, -floors[part][i], out, coupling.parts(i)[part], coupling.parts(i)[part + 1]);
        }
        return out;
    }
}
