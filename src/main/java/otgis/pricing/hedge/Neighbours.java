package otgis.pricing.hedge;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lifts the profiles at the nodes of a grid, so that interpolating between them stays above a function that is known only there.
 * What the function does inside a cell is judged from how it bends at the cell's two ends: alike, as around a kink or on a curve,
 * or in opposite ways, as around a jump.
 */
final class Neighbours {
    /** A cell under this share of its place has no price inside that matters. Such cells lie at the levels of a payoff. */
    static final double EMPTY = 1e-11;

    /** The node itself is the middle one of those that count, with so many on either side. */
    static final int OWN = 3;

    private final @Nullable Profile[] profiles = new Profile[2 * OWN + 1];
    private final DoubleUnaryOperator[] functions = new DoubleUnaryOperator[2 * OWN + 1];
    private final double[] widths = new double[2 * OWN];
    private final double[] values = new double[2 * OWN + 1];

    /** By how much the slope falls at the node and at its four neighbours, at the price that was read last; NaN at an end. */
    private double before;

    private double own;
    private double after;
    private double beyondBefore;
    private double beyondAfter;

    private Neighbours(double[] axis, int node, IntFunction<Profile> profile) {
        profiles[OWN] = profile.apply(node);
        for (int way = -1; way <= 1; way += 2) {
            for (int k = way; Math.abs(k) <= OWN && node + k >= 0 && node + k < axis.length; k += way) {
                double width = Math.abs(axis[node + k] - axis[node + k - way]);
                if (width <= EMPTY * Math.abs(axis[node + k])) {
                    break;
                }
                widths[OWN + Math.min(k, k - way)] = width;
                profiles[OWN + k] = profile.apply(node + k);
            }
        }
        for (int k = 0; k < functions.length; k++) {
            Profile known = profiles[k];
            functions[k] = known == null ? price -> Double.NaN : known.walking();
        }
    }

    /** The lifted profile of a node, where its axis is the only one with values between its nodes. */
    static Profile lifted(double[] axis, int node, IntFunction<Profile> profile, Accuracy accuracy) {
        Neighbours around = new Neighbours(axis, node, profile);
        DoubleUnaryOperator lifted =
                price -> around.read(price) + around.lift((near, far) -> Math.max(kink(near, far), jump(near, far)));
        return new Majorant(lifted, around.knots(), accuracy, false).profile().simplified(price -> accuracy.rounding());
    }

    /**
     * The lifted profiles of a lattice's nodes.
     *
     * @param filled the axes that have values between their nodes
     * @param jumps whether the function may jump
     */
    static List<Profile> lifted(
            Lattice lattice,
            int[] filled,
            List<Profile> profiles,
            boolean jumps,
            Accuracy accuracy,
            Runnable checkpoint) {
        if (filled.length == 1) {
            return along(
                    lattice,
                    filled[0],
                    profiles,
                    checkpoint,
                    (place, line) -> lifted(lattice.axes()[filled[0]], place, line, accuracy));
        }
        // A jump can cut off one corner of a cell, so its high side is spread along each axis in turn.
        List<Profile> spread = profiles;
        for (int axis : jumps ? filled : new int[0]) {
            spread = along(lattice, axis, spread, checkpoint, (place, line) -> {
                Neighbours around = new Neighbours(lattice.axes()[axis], place, line);
                return Profile.through(around.knots(), price -> around.read(price) + around.lift(Neighbours::jump))
                        .simplified(price -> accuracy.rounding());
            });
        }
        List<Profile> lifted = new ArrayList<>(spread);
        for (int axis : filled) {
            List<Profile> lifts = along(lattice, axis, spread, checkpoint, (place, line) -> {
                Neighbours around = new Neighbours(lattice.axes()[axis], place, line);
                return Profile.through(around.knots(), around::everyBend);
            });
            for (int node = 0; node < lifts.size(); node++) {
                lifted.set(node, lifted.get(node).plus(lifts.get(node)).simplified(accuracy::at));
            }
        }
        return lifted;
    }

    /** A profile for each node, from its place along an axis and the profiles on that line. */
    private static List<Profile> along(
            Lattice lattice,
            int axis,
            List<Profile> profiles,
            Runnable checkpoint,
            BiFunction<Integer, IntFunction<Profile>, Profile> make) {
        int stride = lattice.stride(axis);
        return IntStream.range(0, profiles.size())
                .mapToObj(node -> {
                    checkpoint.run();
                    int place = lattice.place(node, axis);
                    return make.apply(place, k -> profiles.get(node + (k - place) * stride));
                })
                .toList();
    }

    private double[] knots() {
        double[][] lists = Stream.of(profiles)
                .filter(Objects::nonNull)
                .map(Profile::prices)
                .toArray(double[][]::new);
        return Knots.within(lists[0][lists[0].length - 1], lists);
    }

    /** Finds the bends at a price, and returns the node's own value there. */
    private double read(double price) {
        for (int k = 0; k < values.length; k++) {
            values[k] = functions[k].applyAsDouble(price);
        }
        before = bend(OWN - 1);
        own = bend(OWN);
        after = bend(OWN + 1);
        beyondBefore = bend(OWN - 2);
        beyondAfter = bend(OWN + 2);
        return values[OWN];
    }

    private double bend(int node) {
        return (values[node] - values[node - 1]) / widths[node - 1] - (values[node + 1] - values[node]) / widths[node];
    }

    /** The greater lift that the node's two cells need, by a rule for a cell of width 1 with the bends at its near and far ends. */
    private double lift(DoubleBinaryOperator rule) {
        return Math.max(
                rule.applyAsDouble(net(own, after), net(before, beyondBefore)) * widths[OWN - 1],
                rule.applyAsDouble(net(own, before), net(after, beyondAfter)) * widths[OWN]);
    }

    /** A concave bend, less what a jump in the cell on its other side explains. Such a jump bends that cell's far end convexly. */
    private static double net(double bend, double beyond) {
        return bend > 0 && beyond < 0 ? Math.max(bend + beyond, 0) : bend;
    }

    /** With several axes a kink can cross a cell from corner to corner, so a bend at the node itself is covered too. */
    private double everyBend(double price) {
        read(price);
        if (Double.isNaN(before + own + after)) {
            // Next to an end a bend may be a jump in the last cell, whose high side must not be lifted.
            return lift((near, far) -> Double.isNaN(near) ? jump(near, far) : kink(near, far));
        }
        return Math.max(net(net(own, before), after), 0) * Math.max(widths[OWN - 1], widths[OWN]) / 2;
    }

    /** Where both ends are concave, the lines of the neighbouring cells meet at this height above the chord. */
    private static double kink(double near, double far) {
        return near > 0 && far > 0 ? near * far / (near + far) : 0;
    }

    /**
     * The low side of a jump is convex, and is lifted to the line of the high side. The last cell of an axis has one bend only, which
     * may be that of a jump.
     */
    private static double jump(double near, double far) {
        if (Double.isNaN(near)) {
            return far > 0 ? far : 0;
        }
        if (Double.isNaN(far)) {
            return near < 0 ? -near : 0;
        }
        // A slightly convex end beside a kink is no jump, so the lift is also limited by that end's bend.
        return near < 0 && far > 0 ? Math.min(far, -2 * near) : 0;
    }
}
