package otgis.solve.simplex;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Indices;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.search.KdOrder;
import otgis.search.PairSearch;
import otgis.solve.plan.CellList;
import otgis.solve.plan.CostScale;

/**
 * A plain transport model as a problem with equal totals. Points without mass are left out. Where a side's masses are
 * only upper limits, the other side gets a spare point that takes up the slack at no cost.
 */
final class Balanced {
    /** Up to this many cells, reading them all is quicker than building boxes. */
    static final int FEW_CELLS = 256;

    final Model model;
    final Coupling coupling;

    /** The model's rows and columns that take part. A spare point comes last, with the index after the model's last. */
    final int[] rows;

    final int[] columns;
    final Units units;

    /** The mass of one unit. */
    final double unit;

    private final boolean spareRow;
    private final boolean spareColumn;

    /** Taken off every cost, so that a large common part does not take the digits of the rest. */
    private final double offset;

    Balanced(Model model, CostScale costs, Workers workers) {
        this.model = model;
        this.coupling = model.couplings().get(0);
        Limits sources = coupling.rowLimits();
        Limits targets =
                model.group(Group.Kind.MARGINAL).map(Group::limits).orElseGet(() -> Limits.free(coupling.columns()));
        spareColumn = !sources.isFixed();
        spareRow = !targets.isFixed();
        offset = isCloud() ? 0 : costs.least();
        int[][] open = new int[2][];
        double[][] masses = new double[2][];
        workers.split(2, coupling.rows() + (double) coupling.columns(), (piece, from, to) -> {
            for (int side = from; side < to; side++) {
                double[] limits = (side == 0 ? sources : targets).upper();
                boolean[] closed = side == 0 ? new boolean[limits.length] : coupling.closedColumns();
                open[side] = arranged(side, Indices.where(limits.length, k -> limits[k] > 0 && !closed[k]));
                masses[side] = Indices.pick(limits, open[side]);
            }
        });
        double[] slack = {spareColumn ? slack(masses[0]) : 0, spareRow ? slack(masses[1]) : 0};
        rows = spareRow ? appended(open[0], coupling.rows()) : open[0];
        columns = spareColumn ? appended(open[1], coupling.columns()) : open[1];
        units = Units.of(
                spareRow ? appended(masses[0], slack[1]) : masses[0],
                spareColumn ? appended(masses[1], slack[0]) : masses[1]);
        unit = (model.mass() + slack[0] + slack[1]) / Units.TOTAL;
    }

    /** Whether the cost is a named one in few dimensions, and every point's mass is held. */
    boolean isCloud() {
        return !hasSpare()
                && PairSearch.suits(coupling.cost())
                && (coupling.cells() > FEW_CELLS || ground().source().getDimension() == 1);
    }

    boolean isLine() {
        return isCloud() && ground().source().getDimension() == 1;
    }

    boolean hasSpare() {
        return spareRow || spareColumn;
    }

    GroundCost ground() {
        return (GroundCost) coupling.cost();
    }

    Network network(Units masses, CostScale costs, Workers workers) {
        if (isCloud()) {
            return new CloudNetwork(
                    PairSearch.among(ground(), rows, columns), masses.supply(), masses.demand(), workers);
        }
        double range = costs.greatest() - costs.least();
        return new DenseNetwork(
                hasSpare() || offset != 0 ? new Shifted() : coupling.cost(),
                coupling.columns() + (spareColumn ? 1 : 0),
                range > 0 ? range : 1,
                new DenseNetwork.Side(rows, masses.supply()),
                new DenseNetwork.Side(columns, masses.demand()),
                workers);
    }

    /** The model's multipliers for the potentials of this problem: the rows' own, and then the shared ones. */
    double[][] multipliers(double[] rowPotential, double[] columnPotential) {
        double rowShift = spareColumn ? columnPotential[columns.length - 1] : 0;
        double columnShift = spareRow ? rowPotential[rows.length - 1] : 0;
        double total = offset - rowShift - columnShift;
        double[] own = new double[coupling.rows()];
        double[] shared = new double[model.shared()];
        Group whole = model.group(Group.Kind.TOTAL).orElse(null);
        if (whole != null) {
            shared[whole.start()] = total;
        }
        for (int k = 0; k < rows.length - (spareRow ? 1 : 0); k++) {
            double potential = rowPotential[k] + rowShift + (whole == null ? total : 0);
            own[rows[k]] =
                    spareColumn ? Math.min(potential, coupling.rowLimits().greatestMultiplier(rows[k])) : potential;
        }
        model.group(Group.Kind.MARGINAL).ifPresent(group -> {
            for (int k = 0; k < columns.length - (spareColumn ? 1 : 0); k++) {
                double potential = columnPotential[k] + columnShift;
                shared[group.start() + columns[k]] =
                        spareRow ? Math.min(potential, group.limits().greatestMultiplier(columns[k])) : potential;
            }
        });
        return new double[][] {own, shared};
    }

    /** Cells of this problem as cells of the model. */
    CellList inModel(CellList cells) {
        if (!hasSpare()) {
            return new CellList(
                    Indices.pick(rows, cells.rows()), Indices.pick(columns, cells.columns()), cells.masses());
        }
        int[] real = Indices.where(
                cells.size(),
                k -> rows[cells.rows()[k]] < coupling.rows() && columns[cells.columns()[k]] < coupling.columns());
        CellList kept = cells.pick(real);
        return new CellList(Indices.pick(rows, kept.rows()), Indices.pick(columns, kept.columns()), kept.masses());
    }

    private int[] arranged(int side, int[] points) {
        return isCloud() ? KdOrder.of(side == 0 ? ground().sourceAxes() : ground().targetAxes(), points) : points;
    }

    /** Cuts the limits down to twice the mass that moves, where they cannot bind, and returns what they leave unused. */
    private double slack(double[] limits) {
        Arrays.setAll(limits, k -> Math.min(limits[k], 2 * model.mass()));
        return Math.max(0, Arrays.stream(limits).sum() - model.mass());
    }

    private static int[] appended(int[] values, int last) {
        int[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    private static double[] appended(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    /** The cost less the offset, with the spare points. They may not serve each other. */
    private final class Shifted implements Cells {
        @Override
        public double[] row(int i, double[] scratch) {
            int count = coupling.columns();
            if (i == coupling.rows()) {
                Arrays.fill(scratch, 0, count, 0);
            } else {
                FAST.affine(1, coupling.cost().row(i, scratch), -offset, scratch, 0, count);
            }
            if (spareColumn) {
                scratch[count] = at(i, count, count + 1);
            }
            return scratch;
        }

        @Override
        public double at(int i, int j, int width) {
            boolean fromSpare = i == coupling.rows();
            boolean toSpare = j == coupling.columns();
            if (fromSpare || toSpare) {
                return fromSpare && toSpare ? Double.POSITIVE_INFINITY : 0;
            }
            return coupling.cost().at(i, j, coupling.columns()) - offset;
        }
    }
}
