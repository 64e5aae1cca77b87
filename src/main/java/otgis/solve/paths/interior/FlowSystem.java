package otgis.solve.paths.interior;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.ConjugateGradients;
import otgis.numeric.Doubles;
import otgis.numeric.Loops.Panel;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Triangular;
import otgis.numeric.Workers;
import otgis.solve.paths.elimination.DateMatrix;
import otgis.solve.paths.elimination.Factorization;
import otgis.solve.paths.graph.Layer;
import otgis.solve.paths.graph.PathModel;

/**
 * The interior-point method's Newton equations, once each state's tilt is eliminated. The unknowns are the shared multipliers and
 * then the states' values, step by step. Only neighbouring dates are coupled, so one block is factorised for each date: its
 * multipliers, its states' values, and what lies ahead of the next date's states. A constraint on moves couples all dates, so
 * each of those borders the factors with a direction of its own.
 */
final class FlowSystem {
    /** On the scaled diagonal: about ten roundings, which keeps dependent constraints from a zero pivot. */
    private static final double RIDGE = 2e-15;
    /** A direction's error stays in the residual, so it must be this share of the tolerance. */
    private static final double GOAL_SHARE = 1e-2;
    /** Refinement that has not finished after so many rounds, or so many products in one, costs more than a new step. */
    private static final int MOST_ROUNDS = 4;

    private static final int MOST_PRODUCTS = 20;
    /** What conjugate gradients leave of the error in one round. */
    private static final double ROUND_ACCURACY = 1e-3;

    private final PathModel model;
    private final List<FlowStep> steps;
    private final FlowLimits limits;
    private final Workers workers;
    private final double goal;
    private final DateMatrix block;
    /** Where the values of each step's earlier states begin among the unknowns, and then the number of unknowns. */
    private final int[] offsets;

    private final double[][][] factors;
    private final double[][] aheadScales;
    private final double[] scales;
    private double[] compliances = {};

    /** For each constraint on moves, the change of all unknowns that answers it alone. They are orthonormal under Newton's matrix. */
    private final List<double[]> borders = new ArrayList<>();

    FlowSystem(PathModel model, List<FlowStep> steps, FlowLimits limits, double tolerance, Workers workers) {
        this.model = model;
        this.steps = steps;
        this.limits = limits;
        this.workers = workers;
        this.goal = GOAL_SHARE * tolerance;
        this.block = new DateMatrix(workers);
        this.offsets = new int[model.dates() + 1];
        offsets[0] = model.shared();
        for (int t = 0; t < model.dates(); t++) {
            offsets[t + 1] = offsets[t] + steps.get(t).moves.states();
        }
        this.factors = new double[model.dates() + 1][][];
        this.aheadScales = new double[model.dates() + 1][0];
        this.scales = new double[offsets[model.dates()]];
    }

    /** The multiplications in a factorisation. */
    static double work(PathModel model) {
        double work = 0;
        for (int t = 0; t < model.dates(); t++) {
            double states = model.layers().get(t).size();
            double own = model.layers().get(t).constraints() + states;
            double after = model.statesAfter(t);
            work += states * own * (states + own) / 2 + Math.pow(own + after, 3) / 6 + states * after * after;
        }
        return work;
    }

    static double bytes(PathModel model) {
        double bytes = 0;
        double largest = 0;
        for (int t = 0; t < model.dates(); t++) {
            Layer layer = model.layers().get(t);
            double size = layer.constraints() + layer.size() + model.statesAfter(t);
            bytes += 4 * size * size + 8.0 * FlowStep.ARRAYS * model.listed(t).cells();
            largest = Math.max(largest, size);
        }
        return bytes + 3 * 8 * largest * largest;
    }

    void factor() {
        compliances = limits.compliances();
        findScales();
        double[][] carried = {};
        // Block t holds the date before step t, and the last one holds the last date alone.
        for (int t = 0; t <= model.dates(); t++) {
            int constraints = t == 0 ? 0 : model.layers().get(t - 1).constraints();
            int own = constraints + states(t);
            SymmetricMatrix matrix = block.begin(own + aheadScales[t].length);
            if (t > 0) {
                int step = t;
                Layer layer = model.layers().get(t - 1);
                block.setCarried(carried, layer, aheadScales[t - 1], scales, (s, out, start) -> {
                    if (states(step) > 0) {
                        out[start + s] = scales[offsets[step] + s] / aheadScales[step - 1][s];
                    }
                });
                block.addDiagonal(layer, scales, compliances, 0);
            }
            if (t < model.dates()) {
                addStep(t, matrix, constraints);
            }
            for (int i = 0; i < matrix.size(); i++) {
                matrix.add(i, i, RIDGE);
            }
            matrix.factor(Factorization.SMALLEST_PIVOT, workers);
            factors[t] = block.rows(0, own);
            carried = block.rows(own, matrix.size());
        }
        findBorders();
    }

    private void findBorders() {
        borders.clear();
        for (int constraint = model.onPoints(); constraint < model.shared(); constraint++) {
            double[] unit = new double[scales.length];
            unit[constraint] = 1;
            double[] border = Doubles.scaled(-1, solveFactored(multiply(unit)));
            border[constraint] = 1;
            double curvature = FAST.dot(border, multiply(border), 0, border.length);
            if (curvature > 0) {
                borders.add(Doubles.scaled(1 / Math.sqrt(curvature), border));
            }
        }
    }

    private int states(int step) {
        return step < model.dates() ? offsets[step + 1] - offsets[step] : 0;
    }

    private void findScales() {
        double[] squares = new double[scales.length];
        for (int t = 0; t < model.dates(); t++) {
            double[] in = steps.get(t).weightsIn();
            model.layers().get(t).gatherSquares(in, squares);
            FAST.addScaled(1, steps.get(t).weightsOut(), 0, squares, offsets[t], states(t));
            FAST.addScaled(1, in, 0, squares, offsets[t + 1], states(t + 1));
            aheadScales[t] = Doubles.mapped(in, weight -> weight > 0 ? 1 / Math.sqrt(weight) : 1);
        }
        FAST.addScaled(1, compliances, squares, 0, compliances.length);
        Arrays.setAll(scales, i -> squares[i] > 0 ? 1 / Math.sqrt(squares[i]) : 0);
    }

    /** Adds the sum of weight (ahead - value)^2 over the cells, less what each state's move explains. */
    private void addStep(int t, SymmetricMatrix matrix, int first) {
        FlowStep step = steps.get(t);
        double[] later = aheadScales[t];
        int after = first + states(t);
        Panel vectors = DateMatrix.clearedVectors(matrix, states(t));
        double[] tilted = Doubles.product(step.weights, step.directions);
        double[] plain = new double[later.length];
        double[] along = new double[later.length];
        for (int s = 0; s < states(t); s++) {
            Arrays.fill(plain, 0);
            Arrays.fill(along, 0);
            step.moves.spread(s, 1, step.weights, step.moves.start(s), plain);
            step.moves.spread(s, 1, tilted, step.moves.start(s), along);
            double lean = FAST.sum(tilted, step.moves.start(s), step.moves.start(s + 1));
            double scale = scales[offsets[t] + s];
            matrix.add(first + s, first + s, scale * (FAST.sum(plain, 0, plain.length) - lean * lean) * scale);
            for (int j = 0; j < later.length; j++) {
                matrix.add(first + s, after + j, scale * (lean * along[j] - plain[j]) * later[j]);
                vectors.data()[s * vectors.stride() + after + j] = along[j] * later[j];
            }
            if (step.moves.width() > 1) {
                block.addSquares(step.moves, s, 1, step.weights, later, after);
            }
        }
        matrix.subtractOuterProducts(vectors, states(t), workers);
        double[] in = step.weightsIn();
        for (int j = 0; j < later.length && step.moves.width() == 1; j++) {
            matrix.add(after + j, after + j, later[j] * in[j] * later[j]);
        }
    }

    /** Completes the direction at which the limits and steps are aimed: by one solve, or {@code refined} to the goal. */
    void solve(boolean refined) {
        double[] lack = apply(new double[scales.length]);
        if (!refined) {
            apply(solveFactored(lack));
            return;
        }
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double size = Arrays.stream(lack).map(Math::abs).sum();
            if (size <= goal || size > before / 2) {
                return;
            }
            before = size;
            // Forming the blocks cancels their smallest eigenvalues away. Products keep them.
            double[] change = new double[scales.length];
            boolean solved = new ConjugateGradients(this::multiply, this::solveFactored)
                    .solve(lack, ROUND_ACCURACY, MOST_PRODUCTS, change);
            lack = apply(solved ? change : solveFactored(lack));
        }
    }

    /** Adds a change to the direction, and returns what the equations still lack. */
    private double[] apply(double[] change) {
        FAST.addScaled(1, change, limits.steps, 0, limits.steps.length);
        double[] lack = Doubles.scaled(-1, respond(change, true));
        FAST.addScaled(1, limits.wanted(), lack, 0, model.shared());
        lack[offsets[0]] -= 1;
        return lack;
    }

    private double[] multiply(double[] change) {
        double[] out = respond(change, false);
        for (int t = 0; t < compliances.length; t++) {
            out[t] += compliances[t] * change[t];
        }
        return out;
    }

    /** The flows' sums for the constraints, and for each state what arrives less what leaves. */
    private double[] respond(double[] change, boolean kept) {
        double[] out = new double[change.length];
        double[] onMoves = Arrays.copyOfRange(change, model.onPoints(), model.shared());
        double[] sums = new double[onMoves.length];
        for (int t = 0; t < model.dates(); t++) {
            workers.checkpoint();
            Layer layer = model.layers().get(t);
            double[] ahead = layer.spread(change);
            FAST.addScaled(1, change, offsets[t + 1], ahead, 0, states(t + 1));
            double[] values = Arrays.copyOfRange(change, offsets[t], offsets[t + 1]);
            double[] leaving = new double[values.length];
            double[] arriving = steps.get(t).respond(ahead, values, onMoves, sums, leaving, kept);
            layer.gather(arriving, out);
            FAST.addScaled(-1, leaving, 0, out, offsets[t], leaving.length);
            FAST.addScaled(1, arriving, 0, out, offsets[t + 1], states(t + 1));
        }
        System.arraycopy(sums, 0, out, model.onPoints(), sums.length);
        return out;
    }

    private double[] solveFactored(double[] rightSide) {
        double[] change = solveByDates(rightSide);
        for (double[] border : borders) {
            FAST.addScaled(FAST.dot(border, rightSide, 0, border.length), border, change, 0, border.length);
        }
        return change;
    }

    /** Solves for all unknowns but the multipliers of the constraints on moves, which stay 0. */
    private double[] solveByDates(double[] rightSide) {
        double[] side = rightSide.clone();
        double[][] reduced = new double[factors.length][];
        for (int t = 0; t < factors.length; t++) {
            int[] unknowns = unknowns(t);
            reduced[t] = new double[unknowns.length + aheadScales[t].length];
            Arrays.setAll(reduced[t], k -> k < unknowns.length ? side[unknowns[k]] * scales[unknowns[k]] : 0);
            Triangular.substituteForwards(factors[t], reduced[t]);
            if (t < model.dates()) {
                double[] pull = new double[aheadScales[t].length];
                for (int s = 0; s < pull.length; s++) {
                    pull[s] = reduced[t][unknowns.length + s] / aheadScales[t][s];
                }
                model.layers().get(t).gather(pull, side);
                FAST.addScaled(1, pull, 0, side, offsets[t + 1], states(t + 1));
            }
        }
        double[] change = new double[side.length];
        for (int t = model.dates(); t >= 0; t--) {
            int[] unknowns = unknowns(t);
            if (t < model.dates()) {
                double[] ahead = model.layers().get(t).spread(change);
                FAST.addScaled(1, change, offsets[t + 1], ahead, 0, states(t + 1));
                for (int s = 0; s < ahead.length; s++) {
                    reduced[t][unknowns.length + s] = ahead[s] / aheadScales[t][s];
                }
            }
            Triangular.substituteBackwards(factors[t], reduced[t]);
            for (int k = 0; k < unknowns.length; k++) {
                change[unknowns[k]] = reduced[t][k] * scales[unknowns[k]];
            }
        }
        return change;
    }

    /** The unknowns that a block eliminates. */
    private int[] unknowns(int t) {
        int first = t == 0 ? 0 : model.layers().get(t - 1).first();
        int constraints = t == 0 ? 0 : model.layers().get(t - 1).constraints();
        int[] unknowns = new int[constraints + states(t)];
        Arrays.setAll(unknowns, k -> k < constraints ? first + k : offsets[t] + k - constraints);
        return unknowns;
    }
}
