package otgis.solve.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Loops.Panel;
import otgis.numeric.SymmetricMatrix;
import otgis.problem.Coupling;
import otgis.problem.Features;
import otgis.problem.Joints;
import otgis.solve.plan.ColumnSums;

/**
 * Forms an elimination's curvature as a matrix: the second moments of the shared constraints' functions, less one outer
 * product for each constraint that a row has for itself. Joint constraints that are not sparse are left to the
 * caller.
 */
final class SchurAssembly {
    /** A point with more functions than this, and a fair share of them all, takes the vector loops. */
    private static final int DENSE = 8;

    private final Elimination elimination;
    private final Coupling coupling;
    private final SymmetricMatrix matrix;
    private final double[] scale;
    private final int perRow;
    private final Features.@Nullable ByPoint rowFunctions;
    /** Some rows of a matrix X, for which X + X' is added at the end. Whole rows suit the vector loops. */
    private final double[][] halves;

    SchurAssembly(Elimination elimination, SymmetricMatrix matrix, double[] scale) {
        this.elimination = elimination;
        this.coupling = elimination.coupling();
        this.matrix = matrix;
        this.scale = scale;
        this.halves = new double[scale.length][0];
        this.perRow = elimination.perRow();
        this.rowFunctions = elimination.movesRows() ? coupling.rowFeatures().byPoint() : null;
    }

    void run() {
        addSecondMoments(coupling.columnFeatures().byPoint(), elimination.columnWeights());
        int batch = Math.min(coupling.rows(), Math.max(1, 4 * SymmetricMatrix.BATCH / perRow));
        Panel vectors = matrix.vectors(batch * perRow);
        double[][] gathered = new double[rowFunctions == null ? 0 : batch][scale.length];
        double work = ColumnSums.rowWork(coupling)
                + 0.3 * perRow * coupling.columnFeatures().entries();
        for (int start = 0; start < coupling.rows(); start += batch) {
            int first = start;
            int count = Math.min(batch, coupling.rows() - first);
            elimination.workers().split(count, work, (piece, from, to) -> {
                RowBasis basis = elimination.newBasis();
                double[] vector = new double[scale.length];
                for (int k = from; k < to; k++) {
                    double[] sums = rowFunctions == null ? vector : gathered[k];
                    write(first + k, basis, vector, vectors.at(k * perRow, 0), sums);
                }
            });
            matrix.subtractOuterProducts(vectors, count * perRow, elimination.workers());
            if (rowFunctions != null) {
                // The cross moments of the rows' functions with the columns'.
                for (int k = 0; k < count; k++) {
                    addHalf(rowFunctions, first + k, 1, gathered[k]);
                }
            }
        }
        if (rowFunctions != null) {
            addSecondMoments(rowFunctions, elimination.rowWeights());
        }
        if (coupling.joints().hasSparse()) {
            addJointMoments(coupling.columnFeatures().byPoint());
        }
        for (int t = 0; t < halves.length; t++) {
            for (int s = 0; s < halves[t].length; s++) {
                matrix.add(t, s, (s == t ? 2 : 1) * elimination.factor() * scale[t] * halves[t][s] * scale[s]);
            }
        }
    }

    private void write(int row, RowBasis basis, double[] vector, Panel out, double[] gathered) {
        Arrays.fill(out.data(), out.start(), out.start() + perRow * out.stride(), 0);
        Arrays.fill(gathered, 0);
        if (elimination.rowWeights()[row] == 0) {
            return;
        }
        elimination.loader().load(row, basis);
        if (rowFunctions != null) {
            coupling.columnFeatures().gather(byColumn(row, basis.weights, basis.scratch), 1, gathered, 0);
        }
        for (int k = 0; k < perRow; k++) {
            if (basis.norm(k) == 0) {
                continue;
            }
            double[] weighted = basis.weighted(k);
            double[] sums = coupling.columnFeatures().gathered(byColumn(row, weighted, basis.scratch), vector);
            Joints.Touched touched = coupling.joints().touched(row);
            for (int e = 0; e < touched.cells().length; e++) {
                vector[coupling.joints().get(touched.joints()[e]).constraint()] +=
                        touched.values()[e] * weighted[touched.cells()[e]];
            }
            if (rowFunctions != null) {
                double total = FAST.sum(weighted, 0, coupling.width(row));
                for (int e = rowFunctions.starts()[row]; e < rowFunctions.starts()[row + 1]; e++) {
                    vector[rowFunctions.constraints()[e]] += rowFunctions.values()[e] * total;
                }
            }
            FAST.product(
                    Math.sqrt(elimination.factor()) / Math.sqrt(basis.norm(k)), sums, scale, vector, 0, vector.length);
            System.arraycopy(vector, 0, out.data(), out.start() + k * out.stride(), vector.length);
        }
    }

    private double[] byColumn(int row, double[] values, double[] scratch) {
        if (coupling.kept() == null) {
            return values;
        }
        Arrays.fill(scratch, 0);
        coupling.addToColumns(row, 1, values, 0, coupling.width(row), scratch);
        return scratch;
    }

    /** The second moments of each sparse joint function with every function, cell by cell. */
    private void addJointMoments(Features.ByPoint columnFunctions) {
        RowBasis basis = elimination.newBasis();
        for (int i = 0; i < coupling.rows(); i++) {
            Joints.Touched touched = coupling.joints().touched(i);
            if (touched.cells().length == 0 || elimination.rowWeights()[i] == 0) {
                continue;
            }
            elimination.workers().checkpoint(i, coupling.columns());
            elimination.loader().load(i, basis);
            int[] cells = touched.cells();
            for (int a = 0; a < cells.length; a++) {
                int t = coupling.joints().get(touched.joints()[a]).constraint();
                double left = elimination.factor() * basis.weights[cells[a]] * scale[t] * touched.values()[a];
                for (int b = a; b < cells.length && cells[b] == cells[a]; b++) {
                    int s = coupling.joints().get(touched.joints()[b]).constraint();
                    matrix.add(t, s, left * touched.values()[b] * scale[s]);
                }
                addWithPoint(t, left, columnFunctions, coupling.column(i, cells[a]));
                if (rowFunctions != null) {
                    addWithPoint(t, left, rowFunctions, i);
                }
            }
        }
    }

    private void addWithPoint(int constraint, double factor, Features.ByPoint functions, int point) {
        for (int e = functions.starts()[point]; e < functions.starts()[point + 1]; e++) {
            int other = functions.constraints()[e];
            matrix.add(constraint, other, factor * functions.values()[e] * scale[other]);
        }
    }

    private void addHalf(Features.ByPoint functions, int point, double factor, double[] vector) {
        int from = 0;
        int to = vector.length;
        while (from < to && vector[from] == 0) {
            from++;
        }
        while (from < to && vector[to - 1] == 0) {
            to--;
        }
        for (int e = functions.starts()[point]; e < functions.starts()[point + 1]; e++) {
            int t = functions.constraints()[e];
            halves[t] = halves[t].length == 0 ? new double[scale.length] : halves[t];
            FAST.addScaled(factor * functions.values()[e], vector, halves[t], from, to);
        }
    }

    private void addSecondMoments(Features.ByPoint functions, double[] weights) {
        int[] constraints = functions.constraints();
        double[] values = functions.values();
        for (int point = 0; point < weights.length; point++) {
            int end = functions.starts()[point + 1];
            elimination.workers().checkpoint(point, end - functions.starts()[point]);
            if (end - functions.starts()[point] > Math.max(DENSE, scale.length / DENSE / 2)) {
                double[] vector = new double[scale.length];
                for (int a = functions.starts()[point]; a < end; a++) {
                    vector[constraints[a]] = values[a];
                }
                addHalf(functions, point, weights[point] / 2, vector);
                continue;
            }
            for (int a = functions.starts()[point]; a < end && weights[point] > 0; a++) {
                double left = elimination.factor() * weights[point] * scale[constraints[a]] * values[a];
                for (int b = a; b < end; b++) {
                    matrix.add(constraints[a], constraints[b], left * values[b] * scale[constraints[b]]);
                }
            }
        }
    }
}
