package otgis.solve.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Loops.Panel;
import otgis.numeric.Memory;
import otgis.numeric.SymmetricMatrix;
import otgis.problem.Coupling;
import otgis.problem.Features;
import otgis.problem.KeptCells;
import otgis.solve.plan.ColumnSums;

/**
 * Forms an elimination's curvature among the potentials of single rows and columns, and only then applies the shared
 * constraints' functions. That pays on kept cells, whose outer products are short, and for many options' payoffs.
 */
final class PointAssembly {
    /** The nanoseconds for a term of an outer product on kept cells, in the vector loops, and of a sum of rows. */
    private static final double SCATTERED = 0.5;

    private static final double TILED = 0.025;
    private static final double STREAMED = 0.3;

    /** The tables between points may take this share of the memory. */
    private static final double MEMORY_SHARE = 0.25;

    /** The arrays of that size that are alive at once. */
    private static final int TABLES = 3;

    private final Elimination elimination;
    private final Coupling coupling;
    private final SymmetricMatrix matrix;
    private final double[] scale;
    private final int perRow;

    /** Among the columns, each scaled so that its diagonal is about 1. It is the matrix itself where that is the same. */
    private final SymmetricMatrix columns;

    private final double[] columnScale;
    private final boolean direct;

    /** Between each row and the columns, and of each row with itself; empty unless constraints can move the rows. */
    private final double[][] cross;

    private final double[] rowDiagonal;

    PointAssembly(Elimination elimination, SymmetricMatrix matrix, double[] scale) {
        this.elimination = elimination;
        this.coupling = elimination.coupling();
        this.matrix = matrix;
        this.scale = scale;
        this.perRow = elimination.perRow();
        this.direct = isDirect(elimination, scale.length);
        this.columns = direct ? matrix : new SymmetricMatrix(coupling.columns());
        this.columnScale = direct
                ? scale
                : Doubles.mapped(elimination.columnWeights(), weight -> weight > 0 ? 1 / Math.sqrt(weight) : 0);
        this.cross = new double[elimination.movesRows() ? coupling.rows() : 0][coupling.columns()];
        this.rowDiagonal = new double[cross.length];
    }

    /** About how many nanoseconds this way takes; infinite where it does not apply. */
    static double time(Elimination elimination, int shared) {
        Coupling coupling = elimination.coupling();
        double rows = elimination.movesRows() ? coupling.rows() : 0;
        double points = rows + coupling.columns();
        boolean direct = isDirect(elimination, shared);
        if (coupling.joints().hasSparse()
                || (coupling.kept() == null
                        && coupling.columnFeatures().hinges().hinges().isEmpty())
                || (!direct && 8 * TABLES * points * points > MEMORY_SHARE * Memory.budget())) {
            return Double.POSITIVE_INFINITY;
        }
        double width = coupling.cells() / coupling.rows();
        double perTerm = coupling.kept() == null ? TILED : SCATTERED / 2;
        double products = coupling.cells() * width * elimination.perRow() * perTerm;
        double sums = coupling.columnFeatures().work() + coupling.rowFeatures().work() + points;
        return products + (direct ? 0 : STREAMED * (points + shared) * sums);
    }

    private static boolean isDirect(Elimination elimination, int shared) {
        return elimination.coupling().columnFeatures().isIdentity(shared)
                && elimination.coupling().columns() == shared;
    }

    void run() {
        for (int j = 0; j < columnScale.length; j++) {
            columns.add(
                    j, j, elimination.factor() * columnScale[j] * elimination.columnWeights()[j] * columnScale[j]);
        }
        int batch = coupling.kept() == null
                ? Math.min(coupling.rows(), Math.max(1, 4 * SymmetricMatrix.BATCH / perRow))
                : coupling.rows();
        for (int first = 0; first < coupling.rows(); first += batch) {
            subtractProjections(first, Math.min(batch, coupling.rows() - first));
        }
        if (!direct) {
            applyFunctions();
        }
    }

    private void subtractProjections(int first, int count) {
        double[][] vectors = new double[count * perRow][0];
        elimination.workers().split(count, ColumnSums.rowWork(coupling), (piece, from, to) -> {
            RowBasis basis = elimination.newBasis();
            for (int k = from; k < to; k++) {
                if (elimination.rowWeights()[first + k] > 0) {
                    project(first + k, basis, vectors, k * perRow);
                }
            }
        });
        KeptCells kept = coupling.kept();
        if (kept != null) {
            columns.subtractOuterProducts(vectors, k -> kept.columns()[first + k / perRow], elimination.workers());
            return;
        }
        Panel panel = columns.vectors(vectors.length);
        Arrays.fill(panel.data(), 0);
        for (int k = 0; k < vectors.length; k++) {
            System.arraycopy(vectors[k], 0, panel.data(), k * panel.stride(), vectors[k].length);
        }
        columns.subtractOuterProducts(panel, vectors.length, elimination.workers());
    }

    /** Writes one row's vectors, and its terms with itself and with the columns. */
    private void project(int row, RowBasis basis, double[][] vectors, int place) {
        elimination.loader().load(row, basis);
        int width = coupling.width(row);
        if (cross.length > 0) {
            coupling.addToColumns(row, 1, basis.weights, 0, width, cross[row]);
            rowDiagonal[row] = elimination.rowWeights()[row];
        }
        double[] factors = coupling.inRow(row, columnScale, basis.scratch);
        for (int k = 0; k < perRow; k++) {
            if (basis.norm(k) > 0) {
                double[] weighted = basis.weighted(k);
                vectors[place + k] = new double[width];
                double normaliser = Math.sqrt(elimination.factor()) / Math.sqrt(basis.norm(k));
                FAST.product(normaliser, weighted, factors, vectors[place + k], 0, width);
                if (cross.length > 0) {
                    double total = FAST.sum(weighted, 0, width);
                    coupling.addToColumns(row, -total / basis.norm(k), weighted, 0, width, cross[row]);
                    rowDiagonal[row] -= total / basis.norm(k) * total;
                }
            }
        }
    }

    private void applyFunctions() {
        List<Runnable> blocks = new ArrayList<>();
        blocks.add(() -> addBlock(coupling.columnFeatures(), unscaledColumns(), coupling.columnFeatures(), 1, true));
        if (cross.length > 0) {
            blocks.add(() -> {
                addBlock(coupling.rowFeatures(), cross, coupling.columnFeatures(), elimination.factor(), false);
                double[][] diagonal = new double[rowDiagonal.length][rowDiagonal.length];
                for (int i = 0; i < diagonal.length; i++) {
                    diagonal[i][i] = rowDiagonal[i];
                }
                addBlock(coupling.rowFeatures(), diagonal, coupling.rowFeatures(), elimination.factor(), true);
            });
        }
        // No constraint is on both the rows and the columns, so the blocks have no entry in common.
        elimination.workers().each(blocks.size(), k -> blocks.get(k).run());
    }

    private double[][] unscaledColumns() {
        double[] roots = Doubles.mapped(elimination.columnWeights(), Math::sqrt);
        double[][] rows = new double[roots.length][roots.length];
        for (int j = 0; j < rows.length; j++) {
            columns.row(j, rows[j]);
            FAST.product(roots[j], roots, rows[j], rows[j], 0, roots.length);
        }
        return rows;
    }

    /** Adds factor L M R' for the functions L and R; of a symmetric block, only the upper triangle. */
    private void addBlock(Features left, double[][] middle, Features right, double factor, boolean symmetric) {
        double[][] half = left.times(middle, scale.length);
        int[] lefts = Indices.where(scale.length, s -> half[s].length > 0);
        double[][] transposed = new double[middle[0].length][lefts.length];
        for (int k = 0; k < lefts.length; k++) {
            for (int j = 0; j < transposed.length; j++) {
                transposed[j][k] = half[lefts[k]][j];
            }
        }
        double[][] whole = right.times(transposed, scale.length);
        for (int t = 0; t < whole.length; t++) {
            for (int k = 0; k < whole[t].length; k++) {
                if (!symmetric || lefts[k] >= t) {
                    matrix.add(t, lefts[k], factor * scale[t] * whole[t][k] * scale[lefts[k]]);
                }
            }
        }
    }
}
