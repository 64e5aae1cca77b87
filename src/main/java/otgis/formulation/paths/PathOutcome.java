package otgis.formulation.paths;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.ConstraintReport;
import otgis.formulation.RecordedResult;
import otgis.formulation.RowPlan;
import otgis.formulation.SolveContext;
import otgis.formulation.StatedConstraint;
import otgis.kernel.KernelKind;
import otgis.measure.Measure;
import otgis.numeric.Indices;
import otgis.numeric.Lazy;
import otgis.numeric.Memory;
import otgis.numeric.Order;
import otgis.numeric.Zeros;
import otgis.result.ConstraintResult;
import otgis.result.PathResult;
import otgis.result.Plan;
import otgis.result.Status;
import otgis.solve.paths.PathSolution;
import otgis.solve.paths.check.PathAudit;
import otgis.solve.paths.graph.Layer;
import otgis.solve.paths.graph.Moves;

/** A solved law of paths, in the user's terms. */
public final class PathOutcome extends RecordedResult implements PathResult {
    /** About what one point of a sampled path takes while it is drawn. */
    private static final int BYTES_PER_POINT = 48;

    final PathSolution solution;
    final Dates dates;
    final List<StateTable> tables;

    private final List<ConstraintResult> constraints = new ArrayList<>();
    private final List<String> roundingNotes;
    private final int sign;
    private final Lazy<Double> objective;

    PathOutcome(
            SolveContext context,
            PathSolution solution,
            Dates dates,
            Recorder recorder,
            List<ConstraintResult> shared,
            @Nullable StatedConstraint drift) {
        super(context);
        this.solution = solution;
        this.dates = dates;
        this.tables = recorder.tables;
        this.roundingNotes = recorder.notes();
        this.sign = solution.model().sign();
        this.objective = new Lazy<>(solution.audit()::objective);
        if (drift != null) {
            PathAudit.Drift found = solution.audit().drift();
            double multiplier = dates.mass * found.multiplier();
            constraints.add(new ConstraintReport(
                    drift.name,
                    drift.requirement() + " in each state" + (Double.isFinite(drift.price) ? ", soft" : ""),
                    found.mean(),
                    found.violation(),
                    multiplier,
                    new double[] {found.mean()},
                    new double[] {multiplier}));
        }
        constraints.addAll(0, shared);
    }

    /** Whether a note says that a statistic on a grid makes the answer approximate. */
    public boolean isAboutRounding(String note) {
        return roundingNotes.contains(note);
    }

    @Override
    public int getDates() {
        return dates.count();
    }

    @Override
    public Measure law(int date) {
        Layer layer = layer(checked(date, getDates(), "law"));
        return Measure.of(
                dates.support(date),
                onSupport(date, layer.byPoint(solution.audit().masses(date))));
    }

    @Override
    public Plan plan(int date) {
        Layer layer = layer(checked(date, getDates() - 1, "plan"));
        double[] masses = solution.audit().masses(date);
        return new RowPlan(dates.support(date), dates.support(date + 1), row -> {
            int point = Arrays.binarySearch(dates.kept[date], row);
            double[] later = new double[layer(date + 1).size()];
            for (int s = 0; s < masses.length; s++) {
                if (layer.points()[s] == point && masses[s] > 0) {
                    FAST.addScaled(masses[s], solution.next(date, s), later, 0, later.length);
                }
            }
            return onSupport(date + 1, layer(date + 1).byPoint(later));
        });
    }

    /** All paths take each step together, so that a state's law is found once for all that are in it. */
    @Override
    public List<double[][]> samplePoints(int count, long seed) {
        requireSample(count, getDates());
        SplittableRandom random = new SplittableRandom(seed);
        double[][][] paths = new double[count][getDates()][];
        double[][] draws = new double[count][];
        Arrays.setAll(draws, k -> random.doubles(getDates()).toArray());
        // Each entry is a state in its upper half, and the path that is in it in its lower half.
        long[] places = new long[count];
        Arrays.setAll(places, k -> k);
        for (int t = 0; t < getDates(); t++) {
            Arrays.sort(places);
            double[] cumulative = {};
            for (int k = 0, latest = -1; k < count; k++) {
                int state = (int) (places[k] >> Integer.SIZE);
                int path = (int) places[k];
                if (state != latest) {
                    cumulative = cumulative(solution.next(t - 1, state));
                    latest = state;
                }
                int last = cumulative.length - 1;
                int next = Math.min(Order.firstAbove(cumulative, draws[path][t] * cumulative[last]), last);
                paths[path][t] = dates.points[t][layer(t).points()[next]].clone();
                places[k] = (long) next << Integer.SIZE | path;
            }
        }
        return List.of(paths);
    }

    private static double[] cumulative(double[] masses) {
        double[] sums = masses.clone();
        for (int k = 1; k < sums.length; k++) {
            sums[k] += sums[k - 1];
        }
        return sums;
    }

    @Override
    public String getSize() {
        long states = solution.model().layers().stream().mapToLong(Layer::size).sum();
        return getDates() + (getDates() == 1 ? " date, " : " dates, ") + states + " states";
    }

    @Override
    public Status getStatus() {
        return solution.status();
    }

    @Override
    public String getMethod() {
        return solution.method().toString();
    }

    @Override
    public String getKernel() {
        for (Moves moves : solution.model().moves()) {
            if (moves instanceof Moves.OnGrids grids) {
                return grids.kernel().toString();
            }
        }
        return KernelKind.DENSE.toString();
    }

    @Override
    public double getEpsilon() {
        return solution.model().epsilon();
    }

    @Override
    public double getCost() {
        return Zeros.unsigned(sign * dates.mass * solution.audit().cost());
    }

    @Override
    public double getObjective() {
        return dates.mass * (objective.get() + getEpsilon() * (Math.log(dates.mass) - 1));
    }

    @Override
    public double getResidual() {
        return solution.audit().residual();
    }

    @Override
    public double getLowerBound() {
        return dates.mass * (sign > 0 ? solution.lowerBound() : Zeros.unsigned(-upperBound()));
    }

    @Override
    public double getUpperBound() {
        return dates.mass * (sign > 0 ? upperBound() : Zeros.unsigned(-solution.lowerBound()));
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return List.copyOf(constraints);
    }

    private double upperBound() {
        return Math.max(solution.audit().upperBound(), solution.lowerBound());
    }

    private Layer layer(int date) {
        return solution.model().layers().get(date);
    }

    private double[] onSupport(int date, double[] onKept) {
        double[] masses =
                Indices.place(onKept, dates.kept[date], dates.support(date).getSize(), 0);
        FAST.affine(dates.mass, masses, 0, masses, 0, masses.length);
        return masses;
    }

    /** Refuses a sample of a negative size, or one that would not fit. */
    public static void requireSample(int count, int dates) {
        if (count < 0) {
            throw new BadInputException("sample needs a number of paths that is not negative, but got " + count);
        }
        Memory.require((double) count * dates * BYTES_PER_POINT, "a sample of " + count + " paths", "Draw fewer");
    }

    /** A date that a word was given, which must lie before the end. */
    public static int checked(int date, int end, String word) {
        if (date < 0 || date >= end) {
            throw new BadInputException(word + " takes a date from 0 to " + (end - 1) + ", but got " + date);
        }
        return date;
    }
}
