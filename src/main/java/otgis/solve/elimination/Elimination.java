package otgis.solve.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.SharedTerms;

/**
 * The curvature of a plan that is visited row by row. The Newton and interior-point methods share it, and differ only in
 * the weights that they load.
 *
 * @param functions how many constraints each row has beyond its parts' masses
 * @param rowWeights the weights' sum in each row
 * @param factor multiplies the whole curvature
 * @param roomForSingles whether memory allows a single-precision copy
 */
public record Elimination(
        Coupling coupling,
        int functions,
        Loader loader,
        double[] rowWeights,
        double[] columnWeights,
        double factor,
        boolean roomForSingles,
        @Nullable Scaling scaling,
        Workers workers)
        implements Curvature {

    /**
     * The outer products' vectors as a kernel with scaled rows and columns, where the plan has that form.
     *
     * @param kernel equal for equal kernels
     */
    public record Scaling(Object kernel, double[] rowLogs, double[] columnLogs) {}

    /** Puts a row's weights and constraints into a basis. */
    public interface Loader {
        void load(int row, RowBasis basis);
    }

    /** Turns the change that the shared multipliers make in a row's potentials into the row's flow of mass. */
    public interface Response {
        double[] flow(int row, RowBasis basis, double[] change);
    }

    /** How many constraints each row has for itself. */
    int perRow() {
        return coupling.partCount() + functions;
    }

    /** Adds S A M A' S vector to {@code out}, where A are the columns' functions and M maps potentials to flows in place. */
    void addThroughColumns(double[] scale, double[] vector, Consumer<double[]> middle, double[] out) {
        double[] shared = Doubles.product(scale, vector);
        double[] columns = coupling.columnFeatures().spread(shared, factor);
        middle.accept(columns);
        FAST.product(1, scale, coupling.columnFeatures().gathered(columns, shared), shared, 0, shared.length);
        FAST.addScaled(1, shared, out, 0, shared.length);
    }

    RowBasis newBasis() {
        return new RowBasis(coupling.parts(), functions);
    }

    /** Adds what the rows' flows give to the shared constraints, for one step of their multipliers. */
    public void respond(double[] step, Response response, double[] out) {
        SharedTerms terms = SharedTerms.of(coupling, step, 1);
        int columns = coupling.columns();
        double[] rows = new double[coupling.rows()];
        ColumnSums totals = new ColumnSums(coupling);
        totals.overRows(workers, (piece, from, to) -> {
            RowBasis basis = newBasis();
            double[] change = new double[columns];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, coupling.width(i));
                if (rowWeights[i] > 0) {
                    loader.load(i, basis);
                    int width = coupling.width(i);
                    FAST.affine(1, coupling.inRow(i, terms.columns(), change), terms.rows()[i], change, 0, width);
                    terms.addJoints(i, 1, change, basis.scratch);
                    double[] flow = response.flow(i, basis, change);
                    rows[i] = coupling.rowFeatures().isEmpty() ? 0 : FAST.sum(flow, 0, width);
                    totals.add(piece, i, flow, basis.scratch);
                }
            }
        });
        ColumnSums.addShared(coupling, rows, totals.columns(), totals.joints(), factor, out);
    }

    @Override
    public void multiply(double[] step, double[] out) {
        double[] nothing = new double[perRow()];
        Response balanced = (row, basis, change) -> {
            basis.solve(change, nothing, new double[nothing.length]);
            FAST.product(1, basis.weights, change, change, 0, coupling.width(row));
            return change;
        };
        respond(step, balanced, out);
    }

    @Override
    public void addTo(SymmetricMatrix matrix, double[] scale) {
        if (PointAssembly.time(this, scale.length) < vectorAssemblyTime(scale.length)) {
            new PointAssembly(this, matrix, scale).run();
        } else {
            new SchurAssembly(this, matrix, scale).run();
        }
        boolean[] done = new boolean[scale.length];
        for (int k : coupling.joints().dense()) {
            addLine(matrix, scale, coupling.joints().get(k).constraint(), done);
        }
    }

    @Override
    public Optional<Product> singlePrecision(double[] scale, SinglePrecisionCurvature store) {
        if (!isOnColumnsAlone()) {
            return Optional.empty();
        }
        if (coupling.kept() != null) {
            return Optional.of(new KeptCurvature(this, scale));
        }
        Product streamed = (vector, out) -> addThroughColumns(scale, vector, this::stream, out);
        return Optional.of(roomForSingles ? store.product(this, scale) : streamed);
    }

    /** The product as second moments less outer products. It cancels more than {@link #multiply}, in fewer passes. */
    private void stream(double[] terms) {
        ColumnSums totals = new ColumnSums(coupling);
        totals.overRows(workers, (piece, from, to) -> {
            RowBasis basis = newBasis();
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, terms.length);
                if (rowWeights[i] == 0) {
                    continue;
                }
                loader.load(i, basis);
                for (int k = 0; k < basis.size(); k++) {
                    if (basis.norm(k) > 0) {
                        double[] weighted = basis.weighted(k);
                        double share = FAST.dot(weighted, terms, 0, terms.length) / basis.norm(k);
                        totals.add(piece, i, weighted, -share, 0, terms.length, basis.scratch);
                    }
                }
            }
        });
        FAST.product(1, columnWeights, terms, terms, 0, terms.length);
        FAST.addScaled(1, totals.columns(), terms, 0, terms.length);
    }

    @Override
    public double productTime() {
        double features = 2
                * (coupling.columnFeatures().entries() + coupling.rowFeatures().entries());
        double copied = (coupling.kept() == null ? 0.12 : 0.6) * (1 + functions);
        double streamed = 1.5 + functions + coupling.joints().dense().length;
        return features + coupling.cells() * (roomForSingles && isOnColumnsAlone() ? copied : streamed);
    }

    @Override
    public double matrixTime(int shared) {
        return Math.min(vectorAssemblyTime(shared), PointAssembly.time(this, shared))
                + coupling.cells() * (1 + coupling.joints().dense().length);
    }

    /** The same curvature in the columns' own potentials, for a plan whose shared constraints are all on its columns. */
    @Override
    public Elimination onColumns() {
        Coupling own = coupling.onColumns();
        return new Elimination(
                own, functions, loader, rowWeights, columnWeights, factor, roomForSingles, scaling, workers);
    }

    private double vectorAssemblyTime(int shared) {
        double entries = coupling.columnFeatures().entries();
        double vectors = (double) coupling.rows() * perRow();
        return vectors * (0.025 * shared * shared + 0.3 * entries) + entries * entries / coupling.columns();
    }

    /** Whether constraints on the rows' masses can move them. */
    boolean movesRows() {
        return !coupling.rowFeatures().isEmpty() && !coupling.rowLimits().isFixed();
    }

    private boolean isOnColumnsAlone() {
        return coupling.joints().isEmpty() && !movesRows();
    }
}
