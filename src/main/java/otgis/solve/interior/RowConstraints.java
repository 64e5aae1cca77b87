package otgis.solve.interior;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.Limits;
import otgis.solve.elimination.RowBasis;
import otgis.solve.plan.SharedTerms;
import otgis.solve.plan.StoredPlan;

/** The interior-point variables of the constraints that each row has for itself: its parts' masses, and then its conditional ones. */
final class RowConstraints {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** The barrier on a row's inequality, as a share of that on its cells. */
    private static final double BARRIER_SHARE = 0.01;

    /** Where the open cells span under this share of a function's range, as within far-apart groups, their span scales it. */
    private static final double NARROW_SPAN = 1e-3;

    /** A conditional constraint's function less one of its limits, whose sum over a row has limits of 0. */
    private record Side(int conditional, double limit, double lower, double upper, double unit) {}

    /** Row by row, {@link #perRow} for each. */
    final Slacks slacks;

    final int perRow;
    private final Coupling coupling;
    private final List<Side> sides = new ArrayList<>();

    RowConstraints(Coupling coupling, double mass, double scale) {
        this.coupling = coupling;
        for (int l = 0; l < coupling.conditionals().size(); l++) {
            Conditional conditional = coupling.conditionals().get(l);
            double unit = unit(coupling, conditional);
            if (conditional.lower() > -INF) {
                sides.add(new Side(l, conditional.lower(), 0, conditional.isEquation() ? 0 : INF, unit));
            }
            if (conditional.upper() < INF && !conditional.isEquation()) {
                sides.add(new Side(l, conditional.upper(), -INF, 0, unit));
            }
        }
        perRow = coupling.partCount() + sides.size();
        int rows = coupling.rows();
        Limits limits = coupling.rowLimits();
        slacks = new Slacks(rows * perRow);
        double size = mass / rows;
        double product = BARRIER_SHARE * size * scale;
        for (int i = 0; i < rows; i++) {
            for (int part = 0; part < coupling.partCount() && !coupling.isClosedRow(i); part++) {
                slacks.set(i * perRow + part, limits.lower()[i], limits.upper()[i], INF, size, product);
            }
            for (int k = 0; k < sides.size() && !coupling.isClosedRow(i); k++) {
                Side side = sides.get(k);
                double price = coupling.weight()
                        * coupling.conditionals().get(side.conditional).price();
                int t = i * perRow + coupling.partCount() + k;
                slacks.set(t, side.lower, side.upper, price, size * side.unit, product);
                slacks.loosen(t, size * side.unit, scale / side.unit);
            }
        }
    }

    /** Starts the conditional constraints at an earlier solution's multipliers. */
    void moveBy(double[][] tilts) {
        for (int k = 0; k < sides.size(); k++) {
            for (int i = 0; i < coupling.rows(); i++) {
                slacks.moveBy(
                        i * perRow + coupling.partCount() + k, coupling.weight() * tilts[sides.get(k).conditional][i]);
            }
        }
    }

    /** What some masses in a row give to each of its constraints. The plan {@code active} may keep only some cells. */
    double[] sums(Coupling active, int row, double[] masses, double[] scratch) {
        double[] sums = new double[perRow];
        int[] parts = active.parts(row);
        double total = 0;
        for (int part = 0; part < coupling.partCount(); part++) {
            sums[part] = FAST.sum(masses, parts[part], parts[part + 1]);
            total += sums[part];
        }
        for (int k = 0; k < sides.size(); k++) {
            sums[coupling.partCount() + k] =
                    FAST.dot(masses, function(active, k, row, scratch), 0, masses.length) - sides.get(k).limit * total;
        }
        return sums;
    }

    /** Minus the reduced costs of all of a row's cells, at the multipliers as they stand. */
    void gains(int row, SharedTerms terms, double[][] tilts, double[] out, double[] scratch) {
        double weight = coupling.weight();
        terms.lessCost(row, coupling.cost().row(row, scratch), weight, out, scratch);
        terms.addConditionals(row, tilts, weight, out, scratch);
        double offset = weight * terms.rows()[row];
        for (int k = 0; k < sides.size(); k++) {
            offset -= slacks.multipliers[row * perRow + coupling.partCount() + k] * sides.get(k).limit;
        }
        for (int part = 0; part < coupling.partCount(); part++) {
            double shift = offset + slacks.multipliers[row * perRow + part];
            FAST.affine(1, out, shift, out, coupling.parts()[part], coupling.parts()[part + 1]);
        }
    }

    /** Puts a row's constraints into a basis whose weights, with this sum, have been written. */
    void load(Coupling active, int row, double weight, RowBasis basis) {
        int[] parts = active.parts(row);
        basis.begin(parts);
        int partCount = coupling.partCount();
        for (int part = 0; part < partCount; part++) {
            basis.setPart(
                    part,
                    partCount == 1 ? weight : FAST.sum(basis.weights, parts[part], parts[part + 1]),
                    slacks.compliance(row * perRow + part));
        }
        for (int k = 0; k < sides.size(); k++) {
            Side side = sides.get(k);
            basis.setFunction(
                    k,
                    function(active, k, row, basis.scratch),
                    side.limit,
                    side.unit,
                    slacks.compliance(row * perRow + partCount + k));
        }
    }

    /** These masses with the rows' multipliers as they stand. */
    StoredPlan plan(Coupling active, double[][] masses) {
        double[] rowMultipliers = new double[masses.length];
        Arrays.setAll(rowMultipliers, i -> slacks.multipliers[i * perRow] / coupling.weight());
        double[][] tilts = conditionalMultipliers();
        for (int l = 0; l < tilts.length; l++) {
            Conditional conditional = coupling.conditionals().get(l);
            tilts[l] = Arrays.stream(tilts[l])
                    .map(tilt -> conditional.withinPrice(0, tilt))
                    .toArray();
        }
        return new StoredPlan(active, masses, rowMultipliers, tilts);
    }

    double[][] conditionalMultipliers() {
        double[][] tilts = new double[coupling.conditionals().size()][coupling.rows()];
        for (int k = 0; k < sides.size(); k++) {
            for (int i = 0; i < coupling.rows(); i++) {
                tilts[sides.get(k).conditional][i] +=
                        slacks.multipliers[i * perRow + coupling.partCount() + k] / coupling.weight();
            }
        }
        return tilts;
    }

    private double[] function(Coupling active, int side, int row, double[] scratch) {
        return active.conditionals().get(sides.get(side).conditional).function().row(row, scratch);
    }

    /** The size of the differences in a conditional constraint's function that a row can choose between. */
    private static double unit(Coupling coupling, Conditional conditional) {
        double[] costScratch = new double[coupling.columns()];
        double[] scratch = new double[coupling.columns()];
        double span = 0;
        for (int i = 0; i < coupling.rows(); i++) {
            double[] costs = coupling.cost().row(i, costScratch);
            double[] function = conditional.function().row(i, scratch);
            double least = INF;
            double greatest = -INF;
            for (int j = 0; j < coupling.columns() && !coupling.isClosedRow(i); j++) {
                if (costs[j] < INF && !coupling.closedColumns()[j]) {
                    least = Math.min(least, function[j]);
                    greatest = Math.max(greatest, function[j]);
                }
            }
            span = Math.max(span, greatest - least);
            if (span >= NARROW_SPAN * conditional.unit()) {
                return conditional.unit();
            }
        }
        return span > Conditional.LEEWAY * conditional.margin() ? span : conditional.unit();
    }
}
