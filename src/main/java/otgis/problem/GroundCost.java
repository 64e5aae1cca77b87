package otgis.problem;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Workers;

/** A named cost between two supports' points. It wraps around on a circle's axis. */
public final class GroundCost implements Cells {
    /** From this many dimensions on, a matrix product is several times as fast as a pass for each axis. */
    private static final int MANY_DIMENSIONS = 12;

    /** Under this many terms in all, setting that product up takes longer than it saves. */
    private static final double FEW_TERMS = 1e5;

    private final Support source;
    private final Support target;
    private final Metric metric;
    private final double[][] sourceAxes;
    private final double[][] targetAxes;
    private final boolean periodic;
    private final @Nullable Cells products;
    private final double ceiling;

    public GroundCost(Support source, Support target, boolean squared) {
        this(source, target, squared ? Metric.SQUARED : Metric.EUCLIDEAN);
    }

    public GroundCost(Support source, Support target, Metric metric) {
        if (source.getDimension() != target.getDimension()) {
            throw new BadInputException("a distance needs points of one dimension, but the source has "
                    + source.getDimension() + " and the target " + target.getDimension());
        }
        this.source = source;
        this.target = target;
        this.metric = metric;
        this.sourceAxes = new double[source.getDimension()][];
        this.targetAxes = new double[target.getDimension()][];
        this.products = null;
        boolean wraps = false;
        double sum = 0;
        for (int axis = 0; axis < targetAxes.length; axis++) {
            sourceAxes[axis] = source.coordinates(axis);
            targetAxes[axis] = target.coordinates(axis);
            double reach = Math.max(
                    greatest(sourceAxes[axis]) - least(targetAxes[axis]),
                    greatest(targetAxes[axis]) - least(sourceAxes[axis]));
            wraps |= period(axis) > 0;
            sum += metric.term(period(axis) > 0 ? Math.min(reach, period(axis) / 2) : reach);
        }
        this.periodic = wraps;
        this.ceiling = metric.ofSum(sum);
    }

    private GroundCost(GroundCost plain, Cells products, double ceiling) {
        this.source = plain.source;
        this.target = plain.target;
        this.metric = plain.metric;
        this.sourceAxes = plain.sourceAxes;
        this.targetAxes = plain.targetAxes;
        this.periodic = false;
        this.products = products;
        this.ceiling = ceiling;
    }

    /** The same cost, which in many dimensions comes from matrix products. Those are kept if {@code mayStore}. */
    public GroundCost prepared(boolean mayStore, Workers workers) {
        double cells = (double) source.getSize() * target.getSize();
        if (targetAxes.length < MANY_DIMENSIONS || periodic || cells * targetAxes.length < FEW_TERMS) {
            return this;
        }
        DistanceBlocks blocks = new DistanceBlocks(sourceAxes, targetAxes, metric, workers);
        if (!mayStore) {
            return new GroundCost(this, blocks, ceiling);
        }
        double[][] table = blocks.table(workers);
        double largest = greatest(Doubles.of(table.length, i -> greatest(table[i])));
        return new GroundCost(this, Cells.stored(table), largest);
    }

    public Support source() {
        return source;
    }

    public Support target() {
        return target;
    }

    /** The source's coordinates, axis by axis. The caller must not change them. */
    public double[][] sourceAxes() {
        return sourceAxes;
    }

    public double[][] targetAxes() {
        return targetAxes;
    }

    public Metric metric() {
        return metric;
    }

    public boolean isSquared() {
        return metric == Metric.SQUARED;
    }

    public boolean isPeriodic() {
        return periodic;
    }

    /** The length after which an axis wraps around, or 0. It wraps if it does in either support. */
    public double period(int axis) {
        return Math.max(source.period(axis), target.period(axis));
    }

    /** The same cost with source and target exchanged. */
    public GroundCost transposed() {
        return new GroundCost(target, source, metric);
    }

    /** No cost is larger than this. */
    public double ceiling() {
        return ceiling;
    }

    @Override
    public boolean isStored() {
        return products != null && products.isStored();
    }

    @Override
    public double[] pick(int i, int[] columns, double[] scratch) {
        if (products != null) {
            return Indices.pick(products.row(i, scratch), columns);
        }
        double[] picked = new double[columns.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = at(i, columns[k], scratch.length);
        }
        return picked;
    }

    @Override
    public double at(int i, int j, int columns) {
        if (products != null && products.isStored()) {
            return products.at(i, j, columns);
        }
        if (!periodic) {
            return metric.between(sourceAxes, i, targetAxes, j);
        }
        double sum = 0;
        for (int axis = 0; axis < targetAxes.length; axis++) {
            sum += metric.term(wrapped(targetAxes[axis][j] - sourceAxes[axis][i], period(axis)));
        }
        return metric.ofSum(sum);
    }

    @Override
    public double[] row(int i, double[] scratch) {
        int columns = target.getSize();
        if (products != null) {
            return products.row(i, scratch);
        }
        if (!periodic) {
            metric.row(sourceAxes, i, targetAxes, columns, scratch);
            return scratch;
        }
        Arrays.fill(scratch, 0, columns, 0);
        for (int axis = 0; axis < targetAxes.length; axis++) {
            double x = sourceAxes[axis][i];
            double period = period(axis);
            for (int j = 0; j < columns; j++) {
                scratch[j] += metric.term(wrapped(targetAxes[axis][j] - x, period));
            }
        }
        if (metric == Metric.EUCLIDEAN) {
            FAST.squareRoots(scratch, 0, columns);
        }
        return scratch;
    }

    /** The shortest move with the same effect, on an axis with this period or none. */
    public static double wrapped(double offset, double period) {
        return period == 0 ? offset : offset - period * Math.rint(offset / period);
    }

    private static double greatest(double[] values) {
        return FAST.max(values, 0, values.length);
    }

    private static double least(double[] values) {
        return FAST.min(values, 0, values.length);
    }
}
