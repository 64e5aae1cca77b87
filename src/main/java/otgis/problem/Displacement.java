package otgis.problem;

import otgis.numeric.Indices;
import otgis.numeric.Loops;

/** The move y - x along one axis: the function of a martingale constraint. */
public record Displacement(double[] source, double[] target) implements Cells {
    @Override
    public double[] row(int i, double[] scratch) {
        Loops.FAST.affine(1, target, -source[i], scratch, 0, target.length);
        return scratch;
    }

    @Override
    public double[] pick(int i, int[] columns, double[] scratch) {
        double[] moves = Indices.pick(target, columns);
        Loops.FAST.affine(1, moves, -source[i], moves, 0, moves.length);
        return moves;
    }
}
