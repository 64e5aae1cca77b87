package otgis.numeric;

import static otgis.numeric.Loops.FAST;

import java.util.function.UnaryOperator;

/** Conjugate gradients for a positive definite matrix that is known only by its products. EJML has no such solver. */
public final class ConjugateGradients {
    private ConjugateGradients() {}

    /**
     * Adds to {@code solution}, which starts at 0, until the residual has shrunk by {@code accuracy}.
     *
     * @return whether it did, within {@code limit} products
     */
    public static boolean solve(UnaryOperator<double[]> matrix, double[] rightSide, double accuracy, int limit, double[] solution) {
        int size = rightSide.length;
        double[] residual = rightSide.clone();
        double[] direction = rightSide.clone();
        double squared = FAST.dot(residual, residual, 0, size);
        double goal = accuracy * accuracy * squared;
        for (int step = 0; step < limit && squared > goal; step++) {
            double[] image = matrix.apply(direction);
            double curvature = FAST.dot(direction, image, 0, size);
            if (!(curvature > 0)) {
                return false;
            }
            FAST.addScaled(squared / curvature, direction, solution, 0, size);
            FAST.addScaled(-squared / curvature, image, residual, 0, size);
            double next = FAST.dot(residual, residual, 0, size);
            FAST.affine(next / squared, direction, 0, direction, 0, size);
            FAST.addScaled(1, residual, direction, 0, size);
            squared = next;
        }
        return squared <= goal;
    }
}
