package otgis.problem;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.error.BadInputException;
import otgis.measure.Support;

/** The Euclidean distance between two supports' points, or its square. It wraps around on a circle's axis. */
public final class GroundCost implements Cells {
    private final Support source;
    private final Support target;
    private final boolean squared;
    private final double[][] targetAxes;

    public GroundCost(Support source, Support target, boolean squared) {
        if (source.getDimension() != target.getDimension()) {
            throw new BadInputException("a distance needs points of one dimension, but the source has "
                    + source.getDimension() + " and the target " + target.getDimension());
        }
        this.source = source;
        this.target = target;
        this.squared = squared;
        this.targetAxes = new double[target.getDimension()][];
        Arrays.setAll(targetAxes, target::coordinates);
    }

    public Support source() {
        return source;
    }

    public Support target() {
        return target;
    }

    public boolean isSquared() {
        return squared;
    }

    /** The length after which an axis wraps around, or 0. It wraps if it does in either support. */
    public double period(int axis) {
        return Math.max(source.period(axis), target.period(axis));
    }

    /** The same cost with source and target exchanged. */
    public GroundCost transposed() {
        return new GroundCost(target, source, squared);
    }

    /** No cost is larger than this. */
    public double ceiling() {
        double sum = 0;
        for (int axis = 0; axis < targetAxes.length; axis++) {
            var from = Arrays.stream(source.coordinates(axis)).summaryStatistics();
            var to = Arrays.stream(targetAxes[axis]).summaryStatistics();
            double reach = Math.max(from.getMax() - to.getMin(), to.getMax() - from.getMin());
            reach = period(axis) > 0 ? Math.min(reach, period(axis) / 2) : reach;
            sum += reach * reach;
        }
        return squared ? sum : Math.sqrt(sum);
    }

    @Override
    public double[] row(int i, double[] scratch) {
        int columns = target.getSize();
        boolean plane = targetAxes.length > 1 && period(0) == 0 && period(1) == 0;
        if (plane) {
            FAST.squaredOffsets(
                    targetAxes[0],
                    source.coordinate(i, 0),
                    targetAxes[1],
                    source.coordinate(i, 1),
                    scratch,
                    0,
                    columns);
        }
        for (int axis = plane ? 2 : 0; axis < targetAxes.length; axis++) {
            double x = source.coordinate(i, axis);
            double period = period(axis);
            if (period == 0) {
                FAST.squaredOffsets(targetAxes[axis], x, axis > 0, scratch, 0, columns);
                continue;
            }
            for (int j = 0; j < columns; j++) {
                double offset = targetAxes[axis][j] - x;
                offset -= period * Math.rint(offset / period);
                scratch[j] = offset * offset + (axis > 0 ? scratch[j] : 0);
            }
        }
        if (!squared) {
            FAST.squareRoots(scratch, 0, columns);
        }
        return scratch;
    }
}
