package otgis;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import otgis.formulation.PairCost;
import otgis.measure.PairFunction;

/** What it costs to move a unit of mass between two points. Infinity forbids a pair. */
public final class Cost {
    /** The square of the Euclidean distance. On grids it lets the fast kernels run. */
    public static final Cost SQUARED_DISTANCE = new Cost(PairCost.SQUARED_DISTANCE);

    /** The Euclidean distance. */
    public static final Cost DISTANCE = new Cost(PairCost.DISTANCE);

    /** The sum of the coordinates' absolute differences. */
    public static final Cost MANHATTAN_DISTANCE = new Cost(PairCost.MANHATTAN_DISTANCE);

    /** One less the cosine of the angle between two points, seen from the origin. */
    public static final Cost COSINE_DISTANCE = new Cost(PairCost.COSINE_DISTANCE);

    final PairCost definition;

    private Cost(PairCost definition) {
        this.definition = definition;
    }

    /** A function, which is called by one thread at a time and never at a point without mass. */
    public static Cost of(PairFunction function) {
        return new Cost(PairCost.of(function));
    }

    /** A row for each source point and a column for each target point. */
    public static Cost of(double[][] matrix) {
        return new Cost(PairCost.of(Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new)));
    }

    public static Cost of(DMatrixRMaj matrix) {
        return new Cost(PairCost.of(matrix.get2DData()));
    }

    @Override
    public String toString() {
        return definition.toString();
    }
}
