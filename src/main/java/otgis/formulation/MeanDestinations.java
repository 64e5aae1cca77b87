package otgis.formulation;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.stream.IntStream;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.problem.GroundCost;
import otgis.result.Plan;
import otgis.solve.plan.SparseRows;

/** The barycentric map of a plan. On a circle it takes the mean of the shortest moves. */
final class MeanDestinations {
    private MeanDestinations() {}

    /** By axis and source point. A point without mass stays, or in another space goes to the target's mean. */
    static double[][] of(Plan plan, Measure target) {
        Support from = plan.getSourceSupport();
        Support to = plan.getTargetSupport();
        boolean sameSpace = from.getDimension() == to.getDimension();
        double[][] means = new double[to.getDimension()][from.getSize()];
        double[][] axes =
                IntStream.range(0, means.length).mapToObj(to::coordinates).toArray(double[][]::new);
        double[] centre = Doubles.of(means.length, axis -> sameSpace || target.getMass() == 0 ? 0 : target.mean(axis));
        SparseRows sparse = plan instanceof SolvedPlan solved ? solved.sparse() : null;
        int[] all = Indices.where(to.getSize(), j -> true);
        for (int i = 0; i < from.getSize(); i++) {
            int[] columns = sparse == null
                    ? all
                    : Arrays.copyOfRange(sparse.columns(), sparse.starts()[i], sparse.starts()[i + 1]);
            double[] masses = sparse == null
                    ? plan.row(i)
                    : Arrays.copyOfRange(sparse.masses(), sparse.starts()[i], sparse.starts()[i + 1]);
            double mass = FAST.sum(masses, 0, masses.length);
            for (int axis = 0; axis < means.length; axis++) {
                double start = sameSpace ? from.coordinate(i, axis) : centre[axis];
                means[axis][i] = mass > 0 ? mean(masses, mass, columns, axes[axis], start, to.period(axis)) : start;
            }
        }
        return means;
    }

    private static double mean(
            double[] masses, double mass, int[] columns, double[] axis, double start, double period) {
        double mean = 0;
        for (int k = 0; k < masses.length; k++) {
            mean += masses[k]
                    / mass
                    * (period == 0 ? axis[columns[k]] : GroundCost.wrapped(axis[columns[k]] - start, period));
        }
        return period == 0 ? mean : GroundCost.wrapped(start + mean, period);
    }
}
