package otgis.solve.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import otgis.numeric.Indices;
import otgis.numeric.Lazy;
import otgis.numeric.Text;
import otgis.problem.Coupling;
import otgis.problem.Model;
import otgis.result.Status;

/**
 * Judges the distance between the bounds at epsilon 0 against the answer. The range of the costs is no guide to it, since one
 * far point makes that as large as it likes. An answer may be 0, so it counts as no smaller than a <em>step</em>: what a row
 * typically pays for leaving its cheapest cell for the next.
 */
public final class Accuracy {
    /** A gap of so many tolerances of the answer is worth a note. By default that is its sixth digit. */
    private static final double NOTED = 1e3;

    /** A gap of so many tolerances of the answer leaves no answer. By default that is its third digit. */
    private static final double SPOILT = 1e6;

    /** A method goes on until the gap is this share of one that would be noted. */
    private static final double AIM = 0.1;

    /** A gap of so many tolerances of a step can hide which of a row's cheap cells is the better. */
    private static final double BLURRED = 1e5;

    /** Costs that differ by under this share of their size differ only by rounding. */
    private static final double SAME_COST = 1e-9;

    /** So many rows show the typical step. */
    private static final int SAMPLED_ROWS = 16;

    /** How much dearer a row's second and third cheapest costs typically are than its cheapest. */
    private record Steps(double first, double second) {}

    private final double tolerance;
    private final double mass;
    private final Lazy<Steps> steps;

    /** @param rows a {@link #sample} of the costs, which is only asked for when the answer alone does not decide */
    public Accuracy(double tolerance, double mass, Supplier<List<double[]>> rows) {
        this.tolerance = tolerance;
        this.mass = mass;
        this.steps = new Lazy<>(() -> typicalSteps(rows.get()));
    }

    public static Accuracy of(Model model, double tolerance) {
        return new Accuracy(
                tolerance,
                model.mass(),
                () -> model.couplings().stream()
                        .flatMap(coupling -> sample(coupling).stream())
                        .toList());
    }

    /** A few of so many rows, evenly spread. */
    public static List<double[]> sample(int rows, IntFunction<double[]> row) {
        int count = Math.min(rows, SAMPLED_ROWS);
        return IntStream.range(0, count)
                .mapToObj(k -> row.apply((int) ((k + 0.5) * rows / count)))
                .toList();
    }

    /** Whether a method has no reason to narrow this gap further. */
    public boolean isAmple(double gap, double answer) {
        return !isRough(gap / AIM, answer);
    }

    /** Whether the user must be told of this gap. */
    public boolean isRough(double gap, double answer) {
        double size = gap / (NOTED * tolerance);
        return size > Math.abs(answer) && size > mass * steps.get().first;
    }

    /**
     * Whether an answer so far from the lower bound is none. A row's first step can be a speck of rounding beside 0, so here the
     * second counts. A cost that dies away, as exp(-x^2) does, has no step at all; there an answer within the tolerance of
     * its bound is of use, and a note is enough.
     */
    private boolean isSpoilt(double gap, double answer) {
        double size = gap / (SPOILT * tolerance);
        return gap > tolerance * mass && size > Math.abs(answer) && size > mass * steps.get().second;
    }

    /** Whether the plan may be wrong among the cheap cells, even if a few dear ones make the answer large and right. */
    public boolean blursCheapCells(double gap) {
        return gap > BLURRED * tolerance * mass * steps.get().first;
    }

    /**
     * The last word on a solve that has met its method's own test, which is relative to the range of the costs.
     *
     * @param notes is told of a rough gap
     * @param failure is told of a spoilt gap, for which the status is stalled
     */
    public Status judge(double lower, double answer, double upper, Consumer<String> notes, Consumer<String> failure) {
        double gap = gap(lower, answer, upper);
        if (isSpoilt(Math.abs(answer - lower), answer)) {
            failure.accept(warning(gap));
            return Status.STALLED;
        }
        if (isRough(gap, answer)) {
            notes.accept(warning(gap));
        }
        return Status.CONVERGED;
    }

    /** A plan that misses its constraints by a little can cost less than the lower bound, and is wrong by that much too. */
    public static double gap(double lower, double answer, double upper) {
        return Math.max(lower, upper) - Math.min(lower, answer);
    }

    private static String warning(double gap) {
        return "The answer is only known to within " + Text.rough(gap)
                + ". If some costs dwarf the rest, they take the others'"
                + " digits: forbid those pairs with INF, or solve groups of points that lie far apart one by one.";
    }

    private static List<double[]> sample(Coupling coupling) {
        int[] open = Indices.where(coupling.rows(), i -> !coupling.isClosedRow(i));
        return sample(open.length, k -> coupling.cost().row(open[k], new double[coupling.columns()]));
    }

    private static Steps typicalSteps(List<double[]> rows) {
        double[] firsts = new double[rows.size()];
        double[] seconds = new double[rows.size()];
        for (int k = 0; k < firsts.length; k++) {
            double[] row = rows.get(k);
            double least = Arrays.stream(row).min().orElse(Double.POSITIVE_INFINITY);
            double next = nextAbove(row, least);
            firsts[k] = next - least;
            seconds[k] = nextAbove(row, next) - least;
        }
        return new Steps(lowerQuartile(firsts), lowerQuartile(seconds));
    }

    private static double nextAbove(double[] row, double cost) {
        double floor = cost + SAME_COST * Math.abs(cost);
        double next = Double.POSITIVE_INFINITY;
        for (double other : row) {
            next = other > floor && other < next ? other : next;
        }
        return next;
    }

    /** Far points have large steps, and may be half of the rows. Where no row has a step, no cost can hide another. */
    private static double lowerQuartile(double[] values) {
        double[] finite =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return finite.length == 0 ? Double.POSITIVE_INFINITY : finite[finite.length / 4];
    }
}
