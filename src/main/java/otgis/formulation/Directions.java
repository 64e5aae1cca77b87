package otgis.formulation;

import static otgis.numeric.Loops.FAST;

import otgis.error.BadInputException;
import otgis.measure.Support;
import otgis.numeric.Doubles;

/** Points scaled to the length 1 / sqrt(2). The squared distance between two of them is their cosine distance. */
final class Directions {
    private Directions() {}

    /** A point without mass is never used, so it may lie at the origin. */
    static Support of(Marginal side) {
        double[][] points = new double[side.support().getSize()][];
        for (int i = 0; i < points.length; i++) {
            double[] point = side.support().point(i);
            if (Doubles.largestSize(point) == 0 && !side.isEmptyAt(i)) {
                throw new BadInputException("cosineDistance needs a direction, but point "
                        + side.label().point(i) + " of the " + side.name() + " is the zero vector; leave it out");
            }
            points[i] = side.isEmptyAt(i) ? new double[point.length] : of(point);
        }
        return Support.points(points);
    }

    static double[] of(double[] point) {
        double largest = Doubles.largestSize(point);
        if (largest == 0) {
            throw new BadInputException("cosineDistance needs a direction, but met the zero vector");
        }
        // Dividing by the largest coordinate first keeps the squares from overflowing or vanishing.
        double[] shrunk = Doubles.mapped(point, x -> x / largest);
        return Doubles.scaled(1 / Math.sqrt(2 * FAST.dot(shrunk, shrunk, 0, shrunk.length)), shrunk);
    }
}
