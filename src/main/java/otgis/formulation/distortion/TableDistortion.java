package otgis.formulation.distortion;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Loops;
import otgis.numeric.Loops.Panel;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.solve.plan.CellList;

/**
 * The distortion of two stored tables. A plan's coordinates are its masses, row by row. For each pair of parts A and B of
 * the tables, the slope at P has -4 A' P B, and twice the squares of A and of B times the marginals of P.
 */
final class TableDistortion implements Distortion {
    /** A round holds about so many arrays of the plan's size at once. */
    private static final int PLANS = 10;

    /** Where more than one cell in so many has mass, a matrix product is quicker than adding up rows. */
    private static final int DENSE_SHARE = 8;

    private final TableSide source;
    private final TableSide target;
    private final Workers workers;
    private final int rows;
    private final int columns;

    /** The distance between rows in the coordinates, which the matrix product needs padded. */
    private final int stride;

    private double @Nullable [] lastCoordinates;
    private double[] lastSlope = {};

    TableDistortion(TableSide source, TableSide target, Workers workers) {
        this.source = source;
        this.target = target;
        this.workers = workers;
        this.rows = source.size();
        this.columns = target.size();
        this.stride = Loops.padded(columns);
    }

    /** Refuses sides whose tables and plans cannot fit. */
    static void requireRoom(double rows, double columns) {
        String what =
                "a distortion of tables between " + Text.number(rows) + " and " + Text.number(columns) + " points";
        Memory.require(
                bytes(rows, columns),
                what,
                "Use fewer points, or squaredDistance on both sides (which stores no table)");
        Memory.requireArrays(1, (rows + Loops.TILE) * (columns + Loops.TILE), what);
    }

    static boolean fits(double rows, double columns) {
        return bytes(rows, columns) <= Memory.budget();
    }

    private static double bytes(double rows, double columns) {
        return Double.BYTES * (2 * (rows * rows + columns * columns) + PLANS * rows * columns);
    }

    @Override
    public Side source() {
        return source;
    }

    @Override
    public Side target() {
        return target;
    }

    @Override
    public int length() {
        return Loops.padded(rows) * stride;
    }

    @Override
    public boolean storesTables() {
        return true;
    }

    @Override
    public Coordinates read(Masses plan) {
        if (plan.sparse() != null) {
            CellList cells = plan.list();
            int[] indices = new int[cells.size()];
            Arrays.setAll(indices, k -> cells.rows()[k] * stride + cells.columns()[k]);
            return new Coordinates(indices, cells.masses());
        }
        double[] masses = new double[length()];
        workers.eachRow(rows, columns, i -> System.arraycopy(plan.row(i), 0, masses, i * stride, columns));
        return Coordinates.dense(masses);
    }

    @Override
    public double[] slope(Products plan) {
        double[] slope = new double[length()];
        addProducts(source.symmetric, plan, target.symmetric, slope);
        if (source.skew != null && target.skew != null) {
            addProducts(source.skew, plan, target.skew, slope);
        }
        addSquares(plan.rowMasses(), plan.columnMasses(), slope);
        return slope;
    }

    @Override
    public double[] slope(double[] coordinates) {
        double[] slope = new double[length()];
        addSlope(coordinates, usedRows(coordinates), slope);
        return slope;
    }

    /** The slope is linear, so only the rows that have changed need to be multiplied again. */
    @Override
    public double[] nextSlope(double[] coordinates) {
        double[] change = coordinates;
        if (lastCoordinates != null) {
            change = new double[length()];
            FAST.difference(1, coordinates, lastCoordinates, change, 0, change.length);
        }
        int[] changed = usedRows(change);
        if (lastCoordinates == null || changed.length == rows) {
            lastSlope = slope(coordinates);
        } else if (changed.length > 0) {
            double[] slope = lastSlope.clone();
            addSlope(change, changed, slope);
            lastSlope = slope;
        }
        lastCoordinates = coordinates;
        return lastSlope;
    }

    @Override
    public Cells cells(double[] slope, double factor) {
        return new Cells() {
            @Override
            public double[] row(int i, double[] scratch) {
                Arrays.fill(scratch, 0, columns, 0);
                FAST.addScaled(factor, slope, i * stride, scratch, 0, columns);
                return scratch;
            }

            @Override
            public double at(int i, int j, int width) {
                return factor * slope[i * stride + j];
            }
        };
    }

    private int[] usedRows(double[] masses) {
        return Indices.where(rows, i -> {
            int start = i * stride;
            return FAST.max(masses, start, start + columns) > 0 || FAST.min(masses, start, start + columns) < 0;
        });
    }

    /** Adds the slope at a plan, which may have masses of either sign, and has none outside the listed rows. */
    private void addSlope(double[] masses, int[] used, double[] slope) {
        addProduct(source.symmetric, masses, used, target.symmetric, slope);
        if (source.skew != null && target.skew != null) {
            addProduct(source.skew, masses, used, target.skew, slope);
        }
        double[] rowMasses = new double[rows];
        double[] columnMasses = new double[columns];
        for (int i : used) {
            rowMasses[i] = FAST.sum(masses, i * stride, i * stride + columns);
            FAST.addScaled(1, masses, i * stride, columnMasses, 0, columns);
        }
        addSquares(rowMasses, columnMasses, slope);
    }

    private void addSquares(double[] rowMasses, double[] columnMasses, double[] slope) {
        double[] ofRows = source.squaresTimes(rowMasses);
        double[] ofColumns = target.squaresTimes(columnMasses);
        workers.eachRow(rows, columns, i -> {
            FAST.affine(1, slope, 2 * ofRows[i], slope, i * stride, i * stride + columns);
            FAST.addScaled(2, ofColumns, 0, slope, i * stride, columns);
        });
    }

    private void addProducts(double[][] left, Products plan, double[][] right, double[] slope) {
        for (int k = 0; k < plan.rows().length; k++) {
            double[] ofRows = TableSide.times(left, plan.rows()[k]);
            double[] ofColumns = TableSide.times(right, plan.columns()[k]);
            workers.eachRow(
                    rows, columns, i -> FAST.addScaled(-4 * ofRows[i], ofColumns, 0, slope, i * stride, columns));
        }
    }

    private void addProduct(double[][] left, double[] masses, int[] used, double[][] right, double[] slope) {
        double[] inner = planTimes(masses, used, right);
        MatrixProduct.add(
                -4,
                MatrixProduct.pack(used.length, rows, k -> new Panel(left[used[k]], 0, 0), workers),
                MatrixProduct.pack(used.length, columns, k -> new Panel(inner, k * stride, 0), workers),
                new Panel(slope, 0, stride),
                workers);
    }

    /** The listed rows of the plan, times a part of the target's table. */
    private double[] planTimes(double[] masses, int[] used, double[][] right) {
        double[] product = new double[Loops.padded(used.length) * stride];
        if (isDense(masses, used)) {
            IntFunction<Panel> planColumn =
                    j -> new Panel(Doubles.of(used.length, k -> masses[used[k] * stride + j]), 0, 0);
            MatrixProduct.add(
                    1,
                    MatrixProduct.pack(columns, used.length, planColumn, workers),
                    MatrixProduct.pack(columns, columns, j -> new Panel(right[j], 0, 0), workers),
                    new Panel(product, 0, stride),
                    workers);
            return product;
        }
        workers.eachRow(used.length, columns, k -> {
            for (int j = 0, cell = used[k] * stride; j < columns; j++, cell++) {
                if (masses[cell] != 0) {
                    FAST.addScaled(masses[cell], right[j], 0, product, k * stride, columns);
                }
            }
        });
        return product;
    }

    private boolean isDense(double[] masses, int[] used) {
        long filled = 0;
        for (int i : used) {
            for (int cell = i * stride; cell < i * stride + columns; cell++) {
                filled += masses[cell] == 0 ? 0 : 1;
            }
        }
        return DENSE_SHARE * filled > (long) used.length * columns;
    }
}
