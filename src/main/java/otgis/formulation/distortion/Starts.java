package otgis.formulation.distortion;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Lazy;
import otgis.numeric.Order;
import otgis.problem.Cells;
import otgis.solve.plan.CellList;

/** The endless list of guesses that descents start from. It is the same in every run, and the likeliest come first. */
final class Starts {
    /** The place in the list of the plan under which the sides are independent. */
    static final int INDEPENDENT = 1;

    /** Two axes of one shape can be laid on those of another in so many ways. */
    private static final int TURNS = 8;

    /** The turns come after the grown or sorted plan, the independent one, and that of the lower bound. */
    private static final int FIRST_TURN = 3;

    /** So many guesses follow from the tables, and come before the random ones. */
    static final int REASONED = FIRST_TURN + TURNS;

    /** Between clouds, a plan is grown only if that takes no more than so many operations, which is as long as a few rounds. */
    private static final double MOST_GROWTH = 1e8;

    /** A random growth sends its first point to one of so many best target points. */
    private static final int FIRST_CHOICES = 4;

    /** An axis is only a guess, so this many steps of the power method are enough. */
    private static final int POWER_STEPS = 20;

    /** The kinds of random guess, in the order in which they come round. */
    private static final List<RandomKind> RANDOM_KINDS = List.of(
            RandomKind.GROWN,
            RandomKind.SORTED,
            RandomKind.SHAKEN,
            RandomKind.GROWN,
            RandomKind.SHUFFLED,
            RandomKind.SHAKEN);

    private enum RandomKind {
        /** Grown from a random point. */
        GROWN,
        /** Both sides sorted by the rows of random points. */
        SORTED,
        /** Both sides in a random order. */
        SHUFFLED,
        /** The best plan so far, with some rows exchanged. */
        SHAKEN
    }

    private final QuadraticModel model;
    private final GlobalBound bound;
    private final Side source;
    private final Side target;
    private final @Nullable QuadraticModel hops;
    private final Lazy<Cells> hopProfiles;
    private final Lazy<double[][]> sourceAxes;
    private final Lazy<double[][]> targetAxes;

    Starts(QuadraticModel model, GlobalBound bound) {
        this.model = model;
        this.bound = bound;
        this.source = model.distortion().source();
        this.target = model.distortion().target();
        this.hops = model.factor() > 0 ? Hops.inPlaceOfTables(model) : null;
        this.hopProfiles = new Lazy<>(() -> Profiles.leastCosts(Objects.requireNonNull(hops)));
        this.sourceAxes = new Lazy<>(() -> principalAxes(source));
        this.targetAxes = new Lazy<>(() -> principalAxes(target));
    }

    /**
     * A guess.
     *
     * @param plan the guess as a plan, if it may meet the constraints and is worth keeping
     * @param slope the distortion's, at the guess
     */
    record Guess(@Nullable Masses plan, double[] slope) {}

    /** @param best the best plan of the earlier starts, if there is one */
    Guess get(int index, @Nullable Masses best) {
        Distortion distortion = model.distortion();
        if (index == INDEPENDENT) {
            // Where the distortion is convex, the optimum can be near this plan, which vertices take long to add up to.
            Products plan = independent();
            return new Guess(distortion.storesTables() ? plan.masses() : null, distortion.slope(plan));
        }
        if (index >= FIRST_TURN && index < REASONED) {
            return new Guess(null, distortion.slope(turned(index - FIRST_TURN)));
        }
        if (mayGrow() && (index == 0 || randomKind(index) == RandomKind.GROWN)) {
            Masses plan = grown(index);
            return new Guess(plan, distortion.slope(plan));
        }
        return new Guess(null, distortion.slope(plan(index, best)));
    }

    private static @Nullable RandomKind randomKind(int index) {
        return index < REASONED ? null : RANDOM_KINDS.get((index - REASONED) % RANDOM_KINDS.size());
    }

    private Products independent() {
        return Products.independent(source, target, model.linear().mass());
    }

    private Masses plan(int index, @Nullable Masses best) {
        if (index == 0) {
            return sorted(source.means(), target.means());
        }
        Masses alike = bound.plan();
        if (index < FIRST_TURN && alike != null) {
            return alike;
        }
        SplittableRandom random = new SplittableRandom(index);
        if (randomKind(index) == RandomKind.SHAKEN && best != null) {
            return shaken(best, random);
        }
        if (randomKind(index) == RandomKind.SHUFFLED) {
            return sorted(
                    random.doubles(source.size()).toArray(),
                    random.doubles(target.size()).toArray());
        }
        Masses one = sorted(randomRow(source, random), randomRow(target, random));
        Masses other = sorted(randomRow(source, random), randomRow(target, random));
        return Masses.mixed(List.of(one, other), new double[] {0.5, 0.5});
    }

    private Masses grown(int index) {
        if (index == 0) {
            return growth(true).fromOutermost();
        }
        SplittableRandom random = new SplittableRandom(index);
        return growth(random.nextBoolean()).from(draw(source, random), random.nextInt(FIRST_CHOICES));
    }

    /** A plan with some of its rows exchanged: at least one pair, and up to half of the points. */
    private Masses shaken(Masses plan, SplittableRandom random) {
        int[] order = Indices.where(plan.rows(), i -> true);
        for (int swaps = 1 + random.nextInt(1 + plan.rows() / 4); swaps > 0; swaps--) {
            int one = draw(source, random);
            int other = draw(source, random);
            int kept = order[one];
            order[one] = order[other];
            order[other] = kept;
        }
        return new Masses(plan.rows(), plan.columns(), (i, scratch) -> plan.row(order[i]), null);
    }

    /** @param byHops whether two graphs are compared by their hops, and not by their edges */
    private Growth growth(boolean byHops) {
        QuadraticModel guide = byHops ? hops : null;
        return guide == null ? new Growth(model, bound.profiles()) : new Growth(guide, hopProfiles.get());
    }

    private boolean mayGrow() {
        return model.distortion().storesTables() || Growth.work(model) <= MOST_GROWTH;
    }

    /** Lays the source's principal axes on the target's. The bits of {@code turn} reverse each, and exchange the two. */
    private Products turned(int turn) {
        Products independent = independent();
        double[][] rows = Arrays.copyOf(independent.rows(), 3);
        double[][] columns = Arrays.copyOf(independent.columns(), 3);
        for (int axis = 0; axis < 2; axis++) {
            double sign = (turn >> axis & 1) == 0 ? 1 : -1;
            rows[axis + 1] =
                    Doubles.product(Doubles.scaled(sign, rows[0]), sourceAxes.get()[axis]);
            columns[axis + 1] = Doubles.product(columns[0], targetAxes.get()[axis ^ (turn >> 2)]);
        }
        return new Products(rows, columns);
    }

    private static double[] randomRow(Side side, SplittableRandom random) {
        return side.table().row(draw(side, random), new double[side.size()]);
    }

    /** The first point with mass from a random place on. */
    private static int draw(Side side, SplittableRandom random) {
        int point = random.nextInt(side.size());
        while (side.shares[point] == 0) {
            point = (point + 1) % side.size();
        }
        return point;
    }

    /** The plan that couples the two sides in the order of these keys. */
    private Masses sorted(double[] sourceKeys, double[] targetKeys) {
        int[] from = Order.rising(sourceKeys);
        int[] to = Order.rising(targetKeys);
        int most = from.length + to.length;
        CellList cells = new CellList(new int[most], new int[most], new double[most]);
        double[] supply = source.shares.clone();
        double[] demand = target.shares.clone();
        for (int a = 0, b = 0; a < from.length && b < to.length; ) {
            double share = Math.min(supply[from[a]], demand[to[b]]);
            cells.rows()[a + b] = from[a];
            cells.columns()[a + b] = to[b];
            cells.masses()[a + b] = share * model.linear().mass();
            supply[from[a]] -= share;
            demand[to[b]] -= share;
            if (supply[from[a]] == 0) {
                a++;
            } else {
                b++;
            }
        }
        CellList used = cells.pick(Indices.where(most, k -> cells.masses()[k] > 0));
        return Masses.of(from.length, to.length, used);
    }

    /** The two strongest eigenvectors of a side's centred table, roughly. For distances they are its longest directions. */
    private double[][] principalAxes(Side side) {
        SplittableRandom random = new SplittableRandom(0);
        List<double[]> found = new ArrayList<>(List.of(Doubles.filled(side.size(), 1)));
        while (found.size() <= 2) {
            double[] axis = orthonormal(random.doubles(side.size()).toArray(), found, side);
            for (int step = 0; step < POWER_STEPS; step++) {
                model.workers().checkpoint();
                axis = orthonormal(side.times(Doubles.product(side.shares, axis)), found, side);
            }
            found.add(axis);
        }
        return new double[][] {found.get(1), found.get(2)};
    }

    /** The vector without its parts along the others, and with a mean square of 1 unless nothing is left. */
    private static double[] orthonormal(double[] vector, List<double[]> others, Side side) {
        int size = vector.length;
        for (double[] other : others) {
            FAST.addScaled(-FAST.dot(side.shares, vector, other, 0, size), other, vector, 0, size);
        }
        double norm = Math.sqrt(FAST.dot(side.shares, vector, vector, 0, size));
        return norm > 0 ? Doubles.scaled(1 / norm, vector) : vector;
    }
}
