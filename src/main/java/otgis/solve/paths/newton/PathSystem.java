package otgis.solve.paths.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.ConjugateGradients;
import otgis.numeric.Doubles;
import otgis.numeric.Memory;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;
import otgis.solve.paths.elimination.ByConstraints;
import otgis.solve.paths.elimination.ByDates;
import otgis.solve.paths.elimination.Factorization;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/** Newton's equations in the shared multipliers. The one place that chooses how they are solved, from sizes alone. */
final class PathSystem {
    /** The factors may take this share of the memory; the rest is the cells'. */
    private static final double MEMORY_SHARE = 0.4;
    /** A product with the unformed matrix takes about as long, for each cell, as this many multiplications in a factor. */
    private static final double PRODUCT_WORK = 60;
    /** Conjugate gradients stop after so many products, and are chosen where a factorisation would cost more. */
    private static final int MOST_PRODUCTS = 2000;

    private final PathDual dual;
    private final Workers workers;
    private final @Nullable Factorization factorization;
    private final int onPoints;
    private final SymmetricMatrix border;
    private final double[][] columns;
    private final double[][] solvedColumns;
    private double[] scales = {};
    private double[] diagonal = {};

    PathSystem(PathModel model, PathDual dual, Workers workers) {
        this.dual = dual;
        this.workers = workers;
        this.factorization = dual.isListed() ? cheapest(model, dual, workers) : null;
        this.onPoints = model.onPoints();
        int onMoves = factorization == null ? 0 : model.shared() - onPoints;
        this.border = new SymmetricMatrix(onMoves);
        this.columns = new double[onMoves][];
        this.solvedColumns = new double[onMoves][];
    }

    private static @Nullable Factorization cheapest(PathModel model, PathDual dual, Workers workers) {
        double room = MEMORY_SHARE * Memory.budget();
        double byDates = ByDates.bytes(model) <= room ? ByDates.work(model) : Double.POSITIVE_INFINITY;
        double byConstraints =
                ByConstraints.bytes(model) <= room ? ByConstraints.work(model) : Double.POSITIVE_INFINITY;
        double cells = IntStream.range(0, model.dates())
                .mapToDouble(t -> model.listed(t).cells())
                .sum();
        if (Math.min(byDates, byConstraints) > MOST_PRODUCTS * PRODUCT_WORK * cells) {
            return null;
        }
        return byDates < byConstraints ? new ByDates(model, dual, workers) : new ByConstraints(model, dual, workers);
    }

    /** Prepares for the curvature as it stands plus a diagonal, for the multipliers that are not {@code held}. */
    void prepare(double[] added, boolean[] held) {
        diagonal = added;
        scales = Doubles.of(added.length, t -> held[t] ? 0 : 1 / Math.sqrt(dual.squares[t] + added[t]));
        if (factorization == null) {
            return;
        }
        factorization.factor(scales, diagonal);
        // The few constraints on moves border the matrix, and products give their columns.
        for (int k = 0; k < columns.length; k++) {
            double[] unit = new double[added.length];
            unit[onPoints + k] = scales[onPoints + k];
            columns[k] = multiply(unit);
            solvedColumns[k] = factorization.solve(columns[k]);
            for (int l = 0; l <= k; l++) {
                double own = scales[onPoints + l] * columns[k][onPoints + l];
                border.set(l, k, own - FAST.dot(columns[l], solvedColumns[k], 0, onPoints));
            }
        }
        border.factor(Factorization.SMALLEST_PIVOT, workers);
    }

    /** @param accuracy what conjugate gradients may leave of the right side */
    double[] solve(double[] rightSide, double accuracy) {
        if (factorization == null) {
            return solveByProducts(rightSide, accuracy);
        }
        double[] step = factorization.solve(rightSide);
        double[] rest = Doubles.of(
                columns.length,
                k -> scales[onPoints + k] * rightSide[onPoints + k] - FAST.dot(columns[k], step, 0, onPoints));
        border.solve(rest);
        for (int k = 0; k < rest.length; k++) {
            FAST.addScaled(-rest[k], solvedColumns[k], step, 0, onPoints);
            step[onPoints + k] = scales[onPoints + k] * rest[k];
        }
        return step;
    }

    private double[] solveByProducts(double[] rightSide, double accuracy) {
        double[] step = new double[rightSide.length];
        new ConjugateGradients(vector -> scaled(multiply(scaled(vector))))
                .solve(scaled(rightSide), accuracy, MOST_PRODUCTS, step);
        return scaled(step);
    }

    private double[] scaled(double[] vector) {
        return Doubles.product(vector, scales);
    }

    private double[] multiply(double[] step) {
        workers.checkpoint();
        double[] out = dual.multiply(step);
        Arrays.setAll(out, t -> out[t] + diagonal[t] * step[t]);
        return out;
    }
}
