package otgis.solve.paths.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import otgis.numeric.Indices;
import otgis.numeric.Loops;
import otgis.numeric.Loops.Panel;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;
import otgis.problem.Features;
import otgis.solve.paths.graph.Layer;
import otgis.solve.paths.graph.Moves;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.ListedTransition;
import otgis.solve.paths.passes.PathDual;
import otgis.solve.paths.passes.RowDirections;

/**
 * Forms Newton's matrix with one unknown for each constraint on points, which suits many states and few constraints.
 *
 * <p>Let f be a date's functions and W(s) the expected functions of all later dates, given the state. The covariances of W
 * telescope into E[f f' + f W' + W f'] on each date, less the square of the mean. From that goes, for each state, the square of
 * what its moves explain.
 */
public final class ByConstraints implements Factorization {
    /** A cell with less mass changes no scaled entry by as much as the ridge. */
    private static final double NEGLIGIBLE = 1e-30;
    /** So many states' outer products are subtracted at once. */
    private static final int STATES_AT_ONCE = 512;
    /** States are averaged in one dense product while it has at most this many entries for each of their cells. */
    private static final int MOST_PADDING = 3;

    private static final int MOST_STATES_IN_A_PRODUCT = 32;

    private final PathModel model;
    private final PathDual dual;
    private final Workers workers;
    private final int size;
    private final int padded;
    private final SymmetricMatrix matrix;
    private final Features.ByPoint[] features;
    private final Queue<Tables> spare = new ConcurrentLinkedQueue<>();

    private double[] scales = {};
    private double[] later;
    private double[] earlier;

    public ByConstraints(PathModel model, PathDual dual, Workers workers) {
        this.model = model;
        this.dual = dual;
        this.workers = workers;
        this.size = model.onPoints();
        this.padded = Loops.padded(size);
        this.matrix = new SymmetricMatrix(size);
        this.features =
                model.layers().stream().map(layer -> layer.features().byPoint()).toArray(Features.ByPoint[]::new);
        this.later = new double[(int) largestTable(model)];
        this.earlier = new double[later.length];
    }

    public static double bytes(PathModel model) {
        double table = largestTable(model);
        return table > Integer.MAX_VALUE / 2.0
                ? Double.POSITIVE_INFINITY
                : SymmetricMatrix.bytes(model.onPoints()) + 16 * table;
    }

    /** In multiplications. */
    public static double work(PathModel model) {
        double work = Math.pow(model.onPoints(), 3) / 6;
        int vectors = model.drift().isFree() ? 1 : 1 + model.layers().get(0).positions().length;
        for (int t = 0; t < model.dates(); t++) {
            Moves.Listed moves = model.listed(t);
            Layer layer = model.layers().get(t);
            double ahead = model.onPoints() - layer.first();
            work += 2.0 * vectors * moves.cells() * moves.width() * ahead
                    + (vectors + moves.width() - 2.0) * moves.states() * ahead * ahead / 2
                    + SCALAR_WORK * layer.features().entries() * ahead;
        }
        return work;
    }

    private static double largestTable(PathModel model) {
        double largest = 0;
        for (int t = 0; t < model.dates(); t++) {
            largest = Math.max(largest, (double) model.layers().get(t).size() * width(model, t));
        }
        return largest;
    }

    /** A date's table has a row for each state, and a column for each constraint from this one on. */
    private static int firstColumn(PathModel model, int date) {
        return model.layers().get(date).first() / Loops.TILE * Loops.TILE;
    }

    private static int width(PathModel model, int date) {
        return Loops.padded(model.onPoints()) - firstColumn(model, date);
    }

    @Override
    public void factor(double[] scaling, double[] diagonal) {
        scales = scaling;
        matrix.clear();
        int last = model.dates() - 1;
        Arrays.fill(later, 0, model.layers().get(last).size() * width(model, last), 0);
        for (int t = last; t >= 0; t--) {
            addDate(t);
            subtractSplitting(t);
            averageBack(t);
            double[] swapped = later;
            later = earlier;
            earlier = swapped;
        }
        for (int i = 0; i < size; i++) {
            matrix.add(i, i, scales[i] == 0 ? 1 : scales[i] * diagonal[i] * scales[i]);
        }
        matrix.factor(SMALLEST_PIVOT, workers);
    }

    @Override
    public double[] solve(double[] rightSide) {
        double[] step = new double[rightSide.length];
        FAST.product(1, rightSide, scales, step, 0, size);
        matrix.solve(step);
        FAST.product(1, step, scales, step, 0, size);
        return step;
    }

    /** Adds E[f f' + f W' + W f'], and then f to the table of W. */
    private void addDate(int date) {
        Layer layer = model.layers().get(date);
        Features.ByPoint own = features[date];
        int offset = firstColumn(model, date);
        int width = width(model, date);
        double[] masses = dual.masses[date];
        double[][] byPoint = new double[layer.features().points()][width];
        Indices.Groups states = Indices.grouped(layer.points(), masses.length, byPoint.length);
        workers.split(byPoint.length, (double) width * masses.length / byPoint.length, (piece, from, to) -> {
            for (int point = from; point < to; point++) {
                for (int s : states.of(point)) {
                    for (int e = own.starts()[point]; e < own.starts()[point + 1]; e++) {
                        int constraint = layer.first() + own.constraints()[e];
                        later[s * width + constraint - offset] = scales[constraint] * own.values()[e];
                    }
                    FAST.addScaled(masses[s], later, s * width, byPoint[point], 0, width);
                }
            }
        });
        double[][] rows = new double[layer.constraints()][width];
        for (int point = 0; point < byPoint.length; point++) {
            for (int e = own.starts()[point]; e < own.starts()[point + 1]; e++) {
                int k = own.constraints()[e];
                FAST.addScaled(scales[layer.first() + k] * own.values()[e], byPoint[point], rows[k], 0, width);
            }
        }
        for (int i = layer.first(); i < layer.end(); i++) {
            for (int j = i; j < size; j++) {
                matrix.add(i, j, rows[i - layer.first()][j - offset]);
            }
        }
    }

    /** A statistic is split between grid values by fixed shares that no multiplier moves, so that variance is no curvature. */
    private void subtractSplitting(int date) {
        ListedTransition step = dual.listed(date);
        Moves.Listed moves = step.moves;
        double[] masses = dual.massesBefore(date);
        int width = width(model, date);
        for (int a = 0; a < moves.width(); a++) {
            for (int b = 0; b < a; b++) {
                // A state in place a of a cell determines its neighbour in place b.
                double[] weights = new double[model.layers().get(date).size()];
                int[] partners = new int[weights.length];
                for (int s = 0; s < masses.length; s++) {
                    for (int c = moves.starts()[s]; c < moves.starts()[s + 1]; c++) {
                        int at = c * moves.width();
                        double weight =
                                masses[s] * step.probabilities[c] * moves.shares()[at + a] * moves.shares()[at + b];
                        if (weight > NEGLIGIBLE) {
                            weights[moves.next()[at + a]] += weight;
                            partners[moves.next()[at + a]] = moves.next()[at + b];
                        }
                    }
                }
                for (int from = 0; from < weights.length; from += STATES_AT_ONCE) {
                    int count = Math.min(STATES_AT_ONCE, weights.length - from);
                    Panel vectors = DateMatrix.clearedVectors(matrix, count);
                    for (int s = from; s < from + count; s++) {
                        int start = (s - from) * vectors.stride() + padded - width;
                        double root = Math.sqrt(weights[s]);
                        FAST.addScaled(root, later, s * width, vectors.data(), start, width);
                        FAST.addScaled(-root, later, partners[s] * width, vectors.data(), start, width);
                    }
                    matrix.subtractOuterProducts(vectors, count, workers);
                }
            }
        }
    }

    /** Fills the table of the date before, and subtracts what the moves explain; before the first date, the mean. */
    private void averageBack(int date) {
        ListedTransition step = dual.listed(date);
        int states = step.moves.states();
        int axes = step.displacements.axes();

        for (int first = 0; first < states; first += STATES_AT_ONCE) {
            int start = first;
            int count = Math.min(STATES_AT_ONCE, states - first);
            int outer = date == 0 ? 1 : axes * count;
            Panel vectors = matrix.vectors(outer);
            double work = step.moves.meanRow() * width(model, date) / SCALAR_WORK;
            int blocks = (count + MOST_STATES_IN_A_PRODUCT - 1) / MOST_STATES_IN_A_PRODUCT;
            workers.split(blocks, work * MOST_STATES_IN_A_PRODUCT, (piece, from, to) -> {
                Tables tables = Objects.requireNonNullElseGet(spare.poll(), this::newTables);
                Averager averager = new Averager(date, vectors, start, tables);
                int end = start + Math.min(count, to * MOST_STATES_IN_A_PRODUCT);
                for (int s = start + from * MOST_STATES_IN_A_PRODUCT; s < end; ) {
                    s = averager.average(s, Math.min(end, s + MOST_STATES_IN_A_PRODUCT));
                }
                spare.add(tables);
            });
            matrix.subtractOuterProducts(vectors, outer, workers);
        }
    }

    /** What one thread averages in, with room for any date. The weights are 0 between two products. */
    private record Tables(double[] weights, double[] gathered, double[] means) {}

    private Tables newTables() {
        int rows =
                IntStream.range(0, model.dates()).map(this::productRows).max().orElseThrow();
        int depth =
                IntStream.range(0, model.dates()).map(this::productDepth).max().orElseThrow();
        return new Tables(
                new double[depth * rows], new double[SymmetricMatrix.BATCH * padded], new double[rows * padded]);
    }

    private int productRows(int date) {
        return Loops.padded((1 + dual.listed(date).displacements.axes()) * MOST_STATES_IN_A_PRODUCT);
    }

    private int productDepth(int date) {
        ListedTransition step = dual.listed(date);
        return Math.min(model.layers().get(date).size(), (MOST_PADDING + 1) * step.longestRow * step.moves.width());
    }

    /** Averages the table over the moves of neighbouring states. They lead to the same states, so it is a matrix product. */
    private final class Averager {
        private final int date;
        private final Panel vectors;
        private final int firstState;
        private final Moves.Listed moves;
        private final RowDirections basis;
        private final double[] masses;
        private final int perState;
        private final int width;
        private final int rows;
        /** The later states that the product uses, and for each later state its place among them, plus 1. */
        private final int[] used;

        private final int[] places;
        private final double[] weights;
        private final double[] gathered;
        private final double[] means;
        private int usedCount;

        Averager(int date, Panel vectors, int firstState, Tables tables) {
            ListedTransition step = dual.listed(date);
            this.date = date;
            this.vectors = vectors;
            this.firstState = firstState;
            moves = step.moves;
            basis = new RowDirections(step);
            masses = dual.massesBefore(date);
            perState = 1 + step.displacements.axes();
            width = width(model, date);
            rows = productRows(date);
            places = new int[model.layers().get(date).size()];
            used = new int[productDepth(date)];
            weights = tables.weights;
            gathered = tables.gathered;
            means = tables.means;
        }

        /** Averages for some states from the first on, and returns the state after them. */
        int average(int first, int limit) {
            int end = first;
            for (long cells = 0; end < limit && hasRoom(end, end - first, cells); end++) {
                cells += add(end, (end - first) * perState);
            }
            int filled = Loops.padded((end - first) * perState);
            Arrays.fill(means, 0, filled * width, 0);
            for (int from = 0; from < usedCount; from += SymmetricMatrix.BATCH) {
                int depth = Math.min(SymmetricMatrix.BATCH, usedCount - from);
                for (int k = 0; k < depth; k++) {
                    System.arraycopy(later, used[from + k] * width, gathered, k * width, width);
                    places[used[from + k]] = 0;
                }
                Panel left = new Panel(weights, from * rows, rows);
                FAST.multiplyAdd(
                        1, left, new Panel(gathered, 0, width), new Panel(means, 0, width), depth, filled, width);
            }
            Arrays.fill(weights, 0, usedCount * rows, 0);
            usedCount = 0;
            for (int s = first; s < end; s++) {
                store(s, (s - first) * perState * width);
            }
            return end;
        }

        private boolean hasRoom(int state, int states, long cells) {
            int length = moves.length(state) * moves.width();
            return (usedCount + length <= used.length || used.length == places.length)
                    && (states * perState % Loops.TILE != 0 || (double) usedCount * states <= MOST_PADDING * cells);
        }

        /** Writes a state's probabilities, and those times each direction, into these columns of the weights. */
        private int add(int state, int column) {
            if (masses[state] <= NEGLIGIBLE) {
                return 0;
            }
            basis.load(state);
            double least = NEGLIGIBLE / masses[state];
            int entries = 0;
            for (int c = 0, k = moves.starts()[state] * moves.width(); c < basis.length; c++) {
                for (int end = k + moves.width(); k < end; k++) {
                    double weight = moves.width() == 1 ? basis.weights[c] : basis.weights[c] * moves.shares()[k];
                    if (weight > least) {
                        int at = placeOf(moves.next()[k]) * rows + column;
                        weights[at] += weight;
                        for (int d = 0; d < basis.count; d++) {
                            weights[at + 1 + d] += weight * basis.directions[d][c];
                        }
                        entries++;
                    }
                }
            }
            return entries;
        }

        private int placeOf(int state) {
            if (places[state] == 0) {
                used[usedCount++] = state;
                places[state] = usedCount;
            }
            return places[state] - 1;
        }

        private void store(int state, int start) {
            if (date == 0) {
                write(start, vectors.data(), 0, padded);
                return;
            }
            write(start, earlier, state * width(model, date - 1), width(model, date - 1));
            for (int d = 1; d < perState; d++) {
                int at = ((state - firstState) * (perState - 1) + d - 1) * vectors.stride();
                FAST.affine(Math.sqrt(masses[state]), means, 0, means, start + d * width, start + (d + 1) * width);
                write(start + d * width, vectors.data(), at, padded);
            }
        }

        /** Writes a row of the means at the end of a longer row, after zeros. */
        private void write(int start, double[] table, int at, int length) {
            Arrays.fill(table, at, at + length - width, 0);
            System.arraycopy(means, start, table, at + length - width, width);
        }
    }
}
