package otgis.solve.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.Objects;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.solve.plan.ColumnSums;

/** The outer products of a plan on kept cells, stored in single precision for the many products of one Newton step. */
final class KeptCurvature implements Curvature.Product {
    private final Elimination elimination;
    private final Coupling coupling;
    private final int[][] columns;
    private final double[] scale;

    /** The root of each column's weight, by which its entries are divided so that faint columns keep their digits. */
    private final double[] roots;

    /** By row and then by the row's own constraint. */
    private final float[][][] vectors;

    private final double rowWork;

    KeptCurvature(Elimination elimination, double[] scale) {
        this.elimination = elimination;
        this.coupling = elimination.coupling();
        this.columns = Objects.requireNonNull(coupling.kept()).columns();
        this.scale = scale;
        this.roots = Doubles.mapped(elimination.columnWeights(), Math::sqrt);
        this.vectors = new float[coupling.rows()][0][];
        this.rowWork = Math.min(ColumnSums.rowWork(coupling), coupling.cells() / coupling.columns());
        double[] inverses = Doubles.mapped(roots, root -> root > 0 ? 1 / root : 0);
        elimination.workers().split(vectors.length, ColumnSums.rowWork(coupling), (piece, from, to) -> {
            RowBasis basis = elimination.newBasis();
            for (int i = from; i < to; i++) {
                elimination.workers().checkpoint(i, columns[i].length);
                if (elimination.rowWeights()[i] > 0) {
                    copy(i, basis, inverses);
                }
            }
        });
    }

    @Override
    public void addTo(double[] vector, double[] out) {
        elimination.addThroughColumns(scale, vector, this::multiply, out);
    }

    private void multiply(double[] input) {
        FAST.product(1, roots, input, input, 0, input.length);
        double[][] pieces = new double[Workers.pieces(vectors.length, rowWork)][input.length];
        elimination.workers().split(vectors.length, rowWork, (piece, from, to) -> {
            for (int i = from; i < to; i++) {
                for (float[] each : vectors[i]) {
                    addProjection(each, columns[i], input, pieces[piece]);
                }
            }
        });
        FAST.addScaled(-1, ColumnSums.sum(pieces), input, 0, input.length);
        FAST.product(1, roots, input, input, 0, input.length);
    }

    private void copy(int row, RowBasis basis, double[] inverses) {
        elimination.loader().load(row, basis);
        double[] factors = coupling.inRow(row, inverses, basis.scratch);
        int[] eliminated = Indices.where(basis.size(), k -> basis.norm(k) > 0);
        vectors[row] = new float[eliminated.length][columns[row].length];
        for (int k = 0; k < eliminated.length; k++) {
            double normaliser = 1 / Math.sqrt(basis.norm(eliminated[k]));
            FAST.narrow(normaliser, basis.weighted(eliminated[k]), factors, vectors[row][k], 0, columns[row].length);
        }
    }

    /** out += (v . input) v. */
    private static void addProjection(float[] vector, int[] cells, double[] input, double[] out) {
        double even = 0;
        double odd = cells.length % 2 == 1 ? vector[cells.length - 1] * input[cells[cells.length - 1]] : 0;
        for (int k = 1; k < cells.length; k += 2) {
            even += vector[k - 1] * input[cells[k - 1]];
            odd += vector[k] * input[cells[k]];
        }
        double share = even + odd;
        for (int k = 0; k < cells.length; k++) {
            out[cells[k]] += share * vector[k];
        }
    }
}
