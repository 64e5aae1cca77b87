package otgis.solve.paths.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Loops.Panel;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Triangular;
import otgis.numeric.Workers;
import otgis.solve.paths.graph.Layer;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.ListedTransition;
import otgis.solve.paths.passes.PathDual;
import otgis.solve.paths.passes.RowDirections;

/**
 * Eliminates the multipliers one date after another, which suits few states. The work grows with the number of dates, and
 * not with its cube.
 *
 * <p>Let a(t) be the change in what lies ahead of each state of date t, so that a(t) = A' z(t) + P a(t + 1), with A the date's
 * functions and P the next step's probabilities. In the a(t) the curvature is a sum of one covariance for each step. So this is
 * a Riccati recursion, which is carried as Cholesky factors. Where a date's law is given and its states are its points, a(t)
 * is free of a(t + 1), and nothing is carried past that date.
 */
public final class ByDates implements Factorization {
    /** On the scaled diagonal of a covariance, which is singular: about a hundred roundings. */
    private static final double RIDGE = 2e-14;
    /** States with less mass are scaled as if they had this much, so that their ridge does not vanish. */
    private static final double FAINT = 1e-24;

    private final PathModel model;
    private final PathDual dual;
    private final Workers workers;
    private final boolean[] pinned;
    private final DateMatrix block;
    /** For each date, the rows of the factor that belong to its unknowns, each from its diagonal on. */
    private final double[][][] factors;

    private final double[][] stateScales;
    private double[] scales = {};

    public ByDates(PathModel model, PathDual dual, Workers workers) {
        this.model = model;
        this.dual = dual;
        this.workers = workers;
        this.pinned = new boolean[model.dates()];
        for (int t = 0; t < pinned.length; t++) {
            pinned[t] = model.isPinned(t);
        }
        this.block = new DateMatrix(workers);
        this.factors = new double[model.dates()][][];
        this.stateScales = new double[model.dates() + 1][0];
    }

    public static double bytes(PathModel model) {
        double kept = 0;
        double largest = 0;
        for (int t = 0; t < model.dates(); t++) {
            double joint = model.layers().get(t).constraints() + model.statesAfter(t);
            kept += 8 * model.layers().get(t).constraints() * joint;
            largest = Math.max(largest, Math.max(joint, model.layers().get(t).size()));
        }
        return kept + 5 * 8 * largest * largest;
    }

    /** In multiplications. */
    public static double work(PathModel model) {
        double work = 0;
        for (int t = 0; t < model.dates(); t++) {
            double states = model.layers().get(t).size();
            double after = model.statesAfter(t);
            boolean pinned = model.isPinned(t);
            double joint = after + (pinned ? 0 : model.layers().get(t).constraints());
            work += states * after * after
                    + joint * joint * joint / 6
                    + (pinned ? 0 : states * joint * (states + joint) / 2);
        }
        return work;
    }

    @Override
    public void factor(double[] scaling, double[] diagonal) {
        scales = scaling;
        for (int t = 0; t < model.dates(); t++) {
            int first = model.layers().get(t).first();
            double[] masses = dual.masses[t];
            stateScales[t] = new double[masses.length];
            boolean own = pinned[t];
            Arrays.setAll(stateScales[t], s -> own ? scales[first + s] : 1 / Math.sqrt(masses[s] + FAINT));
        }
        double[][] carried = {};
        for (int t = -1; t < model.dates(); t++) {
            boolean carries = t >= 0 && !pinned[t];
            int unknowns = carries ? model.layers().get(t).constraints() : 0;
            SymmetricMatrix matrix = block.begin(unknowns + model.statesAfter(t));
            if (carries) {
                int date = t;
                Layer layer = model.layers().get(t);
                block.setCarried(carried, layer, stateScales[t], scales, (s, out, at) -> writeStep(date, s, out, at));
                block.addDiagonal(layer, scales, diagonal, 0);
            }
            boolean beforePinned = t + 1 < model.dates() && pinned[t + 1];
            if (t + 1 < model.dates()) {
                addCovariance(matrix, t + 1, unknowns);
            }
            if (beforePinned) {
                block.addDiagonal(model.layers().get(t + 1), scales, diagonal, unknowns);
            }
            matrix.factor(SMALLEST_PIVOT, workers);
            carried = block.rows(unknowns, matrix.size());
            if (carries) {
                factors[t] = block.rows(0, unknowns);
            }
            if (beforePinned) {
                factors[t + 1] = carried;
            }
        }
    }

    /** Writes a state's row of P, scaled. */
    private void writeStep(int date, int state, double[] out, int start) {
        if (date + 1 < model.dates() && dual.masses[date][state] > 0) {
            double[] row = dual.transitions.get(date + 1).row(state);
            FAST.product(1 / stateScales[date][state], row, stateScales[date + 1], row, 0, row.length);
            System.arraycopy(row, 0, out, start, row.length);
        }
    }

    /** Adds the covariance of the step into a date, less what the moves explain. */
    private void addCovariance(SymmetricMatrix matrix, int date, int offset) {
        ListedTransition step = dual.listed(date);
        double[] masses = dual.massesBefore(date);
        double[] scale = stateScales[date];
        RowDirections basis = new RowDirections(step);
        int perState = 1 + basis.directions.length;
        Panel vectors = DateMatrix.clearedVectors(matrix, perState * masses.length);
        double[] cells = new double[step.longestRow];
        double[] later = new double[scale.length];
        for (int s = 0; s < masses.length; s++) {
            basis.load(s);
            for (int d = 0; d <= basis.count && masses[s] > 0; d++) {
                if (d > 0) {
                    FAST.product(1, basis.weights, basis.directions[d - 1], cells, 0, basis.length);
                }
                Arrays.fill(later, 0);
                step.moves.spread(s, Math.sqrt(masses[s]), d > 0 ? cells : basis.weights, 0, later);
                FAST.product(1, later, scale, later, 0, later.length);
                System.arraycopy(
                        later, 0, vectors.data(), (s * perState + d) * vectors.stride() + offset, later.length);
            }
        }
        matrix.subtractOuterProducts(vectors, perState * masses.length, workers);
        for (int s = 0; s < scale.length; s++) {
            double own = step.moves.width() == 1 ? dual.masses[date][s] * scale[s] * scale[s] : 0;
            matrix.add(offset + s, offset + s, own + RIDGE);
        }
        for (int s = 0; s < masses.length && step.moves.width() > 1; s++) {
            block.addSquares(step.moves, s, masses[s], step.probabilities, scale, offset);
        }
    }

    @Override
    public double[] solve(double[] rightSide) {
        double[][] reduced = new double[model.dates()][];
        double[] pull = new double[model.layers().get(0).size()];
        for (int t = 0; t < model.dates(); t++) {
            Layer layer = model.layers().get(t);
            int unknowns = layer.constraints();
            double[] sums = rightSide.clone();
            layer.gather(pull, sums);
            reduced[t] = new double[unknowns + (pinned[t] ? 0 : model.statesAfter(t))];
            Arrays.setAll(reduced[t], k -> k < unknowns ? sums[layer.first() + k] * scales[layer.first() + k] : 0);
            Triangular.substituteForwards(factors[t], reduced[t]);
            if (t + 1 < model.dates()) {
                double[] carried = pinned[t] ? Arrays.copyOfRange(rightSide, layer.first(), layer.end()) : pull;
                pull = dual.transitions.get(t + 1).push(carried);
                for (int s = 0; s < pull.length; s++) {
                    pull[s] = pinned[t] ? -pull[s] : pull[s] + reduced[t][unknowns + s] / stateScales[t + 1][s];
                }
            }
        }
        double[] step = new double[rightSide.length];
        double[] ahead = {};
        for (int t = model.dates() - 1; t >= 0; t--) {
            Layer layer = model.layers().get(t);
            for (int s = 0; s < ahead.length && !pinned[t]; s++) {
                reduced[t][layer.constraints() + s] = ahead[s] / stateScales[t + 1][s];
            }
            Triangular.substituteBackwards(factors[t], reduced[t]);
            double[] means = t + 1 < model.dates() ? dual.transitions.get(t + 1).average(ahead, step) : ahead;
            for (int k = 0; k < layer.constraints(); k++) {
                double later = pinned[t] && means.length > 0 ? means[k] : 0;
                step[layer.first() + k] = reduced[t][k] * scales[layer.first() + k] - later;
            }
            ahead = dual.withPayments(t, means, step);
        }
        return step;
    }
}
