package otgis.numeric;

import static otgis.numeric.Loops.FAST;

import java.util.function.UnaryOperator;

/**
 * Conjugate gradients for a positive definite matrix that is known only by its products. EJML has no such solver.
 *
 * @param preconditioner applies a rough inverse; it may return its argument
 */
public record ConjugateGradients(UnaryOperator<double[]> matrix, UnaryOperator<double[]> preconditioner) {
    public ConjugateGradients(UnaryOperator<double[]> matrix) {
        this(matrix, UnaryOperator.identity());
    }

    /**
     * Adds to {@code solution}, which starts at 0, until the residual has shrunk by {@code accuracy}.
     *
     * @return whether it did, within {@code limit} products
     */
    public boolean solve(double[] rightSide, double accuracy, int limit, double[] solution) {
        int size = rightSide.length;
        double[] residual = rightSide.clone();
        double[] direction = new double[size];
        double goal = accuracy * accuracy * FAST.dot(residual, residual, 0, size);
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; FAST.dot(residual, residual, 0, size) > goal; step++) {
            if (step == limit) {
                return false;
            }
            double[] guess = preconditioner.apply(residual);
            double energy = FAST.dot(residual, guess, 0, size);
            FAST.affine(energy / previous, direction, 0, direction, 0, size);
            FAST.addScaled(1, guess, direction, 0, size);
            double[] image = matrix.apply(direction);
            double curvature = FAST.dot(direction, image, 0, size);
            if (!(curvature > 0 && energy > 0)) {
                return false;
            }
            FAST.addScaled(energy / curvature, direction, solution, 0, size);
            FAST.addScaled(-energy / curvature, image, residual, 0, size);
            previous = energy;
        }
        return true;
    }
}
