package otgis.solve.check;

import otgis.numeric.Order;
import otgis.numeric.Workers;
import otgis.problem.Capacity;
import otgis.problem.Coupling;
import otgis.problem.Limits;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.SharedTerms;

/**
 * The best multipliers at epsilon 0 for the masses of rows whose cells have capacities. A row fills its cheapest cells to the
 * brim, and its multiplier is the reduced cost at which they hold what it wants.
 *
 * @param rebates for each row, the sum of capacity times what a full cell's reduced cost is under that multiplier
 */
public record Filling(double[] multipliers, double[] rebates) {
    /** Cells that hold all but this share of a row's mass hold it all, but for the rounding in their sum. */
    private static final double ROUNDING = 1e-13;

    /**
     * Room for one row.
     *
     * @param mass no cell holds more than this, whatever its capacity
     */
    public static Filling of(SharedTerms terms, double[][] tilts, Capacity capacity, double mass, Workers workers) {
        Coupling coupling = terms.coupling();
        int columns = coupling.columns();
        Filling filling = new Filling(new double[coupling.rows()], new double[coupling.rows()]);
        workers.split(coupling.rows(), ColumnSums.rowWork(coupling), (piece, from, to) -> {
            double[] costs = new double[columns];
            double[] scratch = new double[columns];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, columns);
                if (!coupling.isClosedRow(i)) {
                    terms.reducedCosts(i, tilts, costs, scratch);
                    filling.fill(
                            i, coupling.rowLimits(), costs, capacity.limits().row(i, scratch), mass);
                }
            }
        });
        return filling;
    }

    private void fill(int row, Limits limits, double[] costs, double[] capacities, double mass) {
        int[] order = Order.rising(costs);
        double greatest = limits.greatestMultiplier(row);
        double multiplier = limits.leastMultiplier(row);
        double held = 0;
        boolean enough = limits.upper()[row] == Double.POSITIVE_INFINITY;
        for (int k = 0; k < order.length && !enough && costs[order[k]] < greatest; k++) {
            double wanted = limits.wanted(row, costs[order[k]], limits.upper()[row]);
            // A relaxed row can have had enough before this cell's cost is reached.
            if (limits.isRelaxed() && held >= wanted && held > 0) {
                break;
            }
            multiplier = costs[order[k]];
            held += Math.min(capacities[order[k]], mass);
            enough = held >= (1 - ROUNDING) * wanted;
        }
        if (!enough && (limits.isRelaxed() || !limits.isSmooth(row))) {
            multiplier = limits.isRelaxed() ? limits.stiffness() * Math.log(limits.upper()[row] / held) : greatest;
        }
        multipliers[row] = multiplier;
        for (int k = 0; k < order.length && costs[order[k]] < multiplier; k++) {
            rebates[row] += Math.min(capacities[order[k]], mass) * (multiplier - costs[order[k]]);
        }
    }
}
