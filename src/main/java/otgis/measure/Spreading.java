package otgis.measure;

import static otgis.numeric.Loops.FAST;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.numeric.Doubles;
import otgis.numeric.Text;

/** Collects mass on a grid. Along each axis a mass is split between its two neighbours so that its mean stays. */
final class Spreading {
    /** Less than this share of the mass beyond the ends moves the mean by less than a test of convex order notices. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Each further coordinate that depends on the others multiplies the work by some hundreds. */
    private static final int MOST_DEPENDENT_AXES = 3;

    private final Support grid;
    private final List<Knots> axes;
    private final double[] weights;
    private double beyond;

    /** The law of one coordinate, given those before it. */
    interface Coordinates {
        LineLaw along(int axis, double[] earlier);
    }

    /** A unit of mass on the axes from one on, and the share of it that lay beyond their ends. */
    private record Part(double[] weights, double beyond) {}

    Spreading(Support grid) {
        if (grid.getFactors().isEmpty()) {
            throw new BadInputException(
                    "spreadOn needs points on the line or a product(...) of such, but got a cloud of " + grid);
        }
        requireFlat(grid);
        this.grid = grid;
        this.axes = grid.getFactors().stream().map(Knots::new).toList();
        this.weights = new double[grid.getSize()];
    }

    static double[] outerProduct(double[] slow, double[] fast) {
        return Doubles.of(slow.length * fast.length, k -> slow[k / fast.length] * fast[k % fast.length]);
    }

    void add(Measure measure) {
        requireDimension(measure.getSupport().getDimension());
        requireFlat(measure.getSupport());
        for (int i = 0; i < measure.getSize(); i++) {
            addAtom(measure.getSupport().point(i), measure.weight(i), 0, 0, false);
        }
    }

    void addIndependent(IntFunction<LineLaw> laws, double mass) {
        double[] all = {mass};
        double outside = 0;
        for (int axis = 0; axis < axes.size(); axis++) {
            LineLaw law = laws.apply(axis);
            Part part = integrate((unused, earlier) -> law, axis, axis + 1, new double[axes.size()]);
            all = outerProduct(all, part.weights);
            outside += (1 - outside) * part.beyond;
        }
        add(new Part(all, mass * outside), 1);
    }

    void addDependent(Coordinates laws, double mass) {
        if (axes.size() > MOST_DEPENDENT_AXES) {
            throw new BadInputException("spreadOn integrates correlated coordinates in up to " + MOST_DEPENDENT_AXES
                    + " dimensions, but these are " + axes.size() + "; sample the density with .on(grid)");
        }
        add(integrate(laws, 0, axes.size(), new double[axes.size()]), mass);
    }

    void requireDimension(int dimension) {
        if (dimension != axes.size()) {
            throw new BadInputException("spreadOn needs a grid with as many coordinates as the points have, "
                    + dimension + ", but got one with " + axes.size());
        }
    }

    Measure measure(Consumer<String> notes) {
        Measure measure = Measure.of(grid, weights);
        if (beyond > NEGLIGIBLE * measure.getMass()) {
            notes.accept(
                    "spreadOn found a mass of " + Text.rough(beyond)
                            + " beyond the ends of the grid, and put it on them. That can move the mean and break convex order; a wider grid avoids it.");
        }
        return measure;
    }

    private void add(Part part, double mass) {
        FAST.addScaled(mass, part.weights, weights, 0, weights.length);
        beyond += mass * part.beyond;
    }

    private void addAtom(double[] point, double mass, int axis, int index, boolean outside) {
        if (mass == 0) {
            return;
        }
        if (axis == point.length) {
            weights[index] += mass;
            beyond += outside ? mass : 0;
            return;
        }
        Knots.Split split = axes.get(axis).split(point[axis]);
        int first = index * axes.get(axis).size();
        addAtom(point, mass * (1 - split.share()), axis + 1, first + split.left(), outside || split.beyond());
        addAtom(point, mass * split.share(), axis + 1, first + split.right(), outside || split.beyond());
    }

    /** Integrates over the axes from {@code axis} up to {@code end}, with the earlier coordinates in {@code point}. */
    private Part integrate(Coordinates laws, int axis, int end, double[] point) {
        Knots knots = axes.get(axis);
        int stride = axes.subList(axis + 1, end).stream().mapToInt(Knots::size).reduce(1, (a, b) -> a * b);
        double[] sums = new double[knots.size() * stride];
        double outside = 0;
        Part rest = new Part(new double[] {1}, 0);
        LineLaw.Nodes nodes = laws.along(axis, point).nodes(knots.rising);
        for (int k = 0; k < nodes.points().length; k++) {
            point[axis] = nodes.points()[k];
            rest = axis + 1 < end ? integrate(laws, axis + 1, end, point) : rest;
            Knots.Split split = knots.split(point[axis]);
            double mass = nodes.weights()[k];
            for (int j = 0; j < stride; j++) {
                sums[split.left() * stride + j] += mass * (1 - split.share()) * rest.weights[j];
                sums[split.right() * stride + j] += mass * split.share() * rest.weights[j];
            }
            outside += mass * (split.beyond() ? 1 : rest.beyond);
        }
        return new Part(sums, outside);
    }

    private static void requireFlat(Support support) {
        if (IntStream.range(0, support.getDimension()).anyMatch(axis -> support.period(axis) > 0)) {
            throw new BadInputException(
                    "spreadOn keeps a mean, which a circle does not have; use a grid, or .on(circle) for a density");
        }
    }
}
