package otgis.solve.simplex;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import otgis.numeric.Indices;
import otgis.numeric.Order;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.search.RowVisitor;

/** Any cost, read a row at a time. Its smaller problem is a sample of its rows and columns. */
final class DenseNetwork implements Network {
    /** One point in so many is sampled. */
    private static final int STRIDE = 4;

    /** Up to this many cells, a sample's potentials save less than they cost. */
    private static final int FEW_CELLS = 4096;

    /** A row's first arcs: so many, and so many more for each average column that it could fill. */
    private static final int FIRST_ARCS = 8;

    private static final int ARCS_PER_COLUMN = 3;

    /** A forbidden pair first costs this many ranges of the others, and the penalty grows by the same factor. */
    private static final double PENALTY_GROWTH = 8;

    /** From a sample, a geometric cost takes about so many pivots for each node in the first step alone. */
    private static final double PIVOTS = 8;

    private final Cells cost;
    private final int width;
    private final double range;
    private final Side sources;
    private final Side targets;
    private final Workers workers;
    private double penalty;

    /** Some of the cost's rows or columns, in rising order, with their masses. */
    record Side(int[] indices, long[] masses) {
        /** The heaviest of each run of points, with the run's mass. */
        Side sample(int stride) {
            int[] kept = new int[(indices.length + stride - 1) / stride];
            long[] totals = new long[kept.length];
            for (int k = 0; k < indices.length; k++) {
                int run = k / stride;
                kept[run] = k % stride == 0 || masses[k] > masses[kept[run]] ? k : kept[run];
                totals[run] += masses[k];
            }
            return new Side(Indices.pick(indices, kept), totals);
        }
    }

    /**
     * A network of costs from 0 to {@code range}, or infinite.
     *
     * @param width the length of the cost's rows
     */
    DenseNetwork(Cells cost, int width, double range, Side sources, Side targets, Workers workers) {
        this.cost = cost;
        this.width = width;
        this.range = range;
        this.sources = sources;
        this.targets = targets;
        this.workers = workers;
        this.penalty = PENALTY_GROWTH * range;
    }

    /** Makes forbidden pairs dearer, unless they already cost more than any cycle of allowed ones. */
    boolean raisePenalty() {
        penalty *= PENALTY_GROWTH;
        return penalty <= PENALTY_GROWTH * range * (rows() + columns());
    }

    @Override
    public double pivotsOfOwnStart() {
        return PIVOTS;
    }

    @Override
    public boolean forbids(int row, int column) {
        return given(row, column) == Double.POSITIVE_INFINITY;
    }

    @Override
    public int rows() {
        return sources.indices.length;
    }

    @Override
    public int columns() {
        return targets.indices.length;
    }

    @Override
    public double cost(int row, int column) {
        double given = given(row, column);
        return given < Double.POSITIVE_INFINITY ? given : penalty;
    }

    @Override
    public int pieces() {
        return Workers.pieces(rows(), columns());
    }

    @Override
    public void price(SpanningTree tree, double limit, IntFunction<RowVisitor> visitors) {
        visitRows(tree.columnPotentials(), visitors);
    }

    @Override
    public Start start(Function<Network, ColumnGeneration> solver) {
        double[] potential = (long) rows() * columns() <= FEW_CELLS ? new double[columns()] : sampledPotential(solver);
        double meanDemand = Units.TOTAL / columns();
        IntUnaryOperator quota = row -> FIRST_ARCS + (int) (ARCS_PER_COLUMN * (sources.masses[row] / meanDemand));
        double[] zeros = new double[rows()];
        Shortlist[] lists = new Shortlist[pieces()];
        Arrays.setAll(lists, piece -> new Shortlist(zeros, Double.POSITIVE_INFINITY, quota));
        visitRows(potential, piece -> lists[piece]);
        Arcs arcs = new Arcs(0);
        for (Shortlist list : lists) {
            arcs.addAll(list.arcs);
        }
        return new Start(greedy(arcs, potential), arcs);
    }

    /** Each column's least cost from a sampled row, less that row's optimal potential. */
    private double[] sampledPotential(Function<Network, ColumnGeneration> solver) {
        // A side that is already the much smaller one stays as it is.
        Side sampled = sources.sample(2L * rows() > columns() ? STRIDE : 1);
        DenseNetwork sample = new DenseNetwork(
                cost, width, range, sampled, targets.sample(2L * columns() > rows() ? STRIDE : 1), workers);
        double[] rowPotential = solver.apply(sample).tree.rowPotentials();
        DenseNetwork wide = new DenseNetwork(cost, width, range, sampled, targets, workers);
        double[][] least = new double[wide.pieces()][columns()];
        Arrays.stream(least).forEach(piece -> Arrays.fill(piece, Double.POSITIVE_INFINITY));
        wide.visitRows(
                new double[columns()],
                piece -> (row, columns, costs, gains, count) -> lower(least[piece], costs, rowPotential[row]));
        Arrays.stream(least).forEach(piece -> lower(least[0], piece, 0));
        return Arrays.stream(least[0])
                .map(value -> value < Double.POSITIVE_INFINITY ? value : penalty)
                .toArray();
    }

    private static void lower(double[] least, double[] values, double offset) {
        for (int j = 0; j < least.length; j++) {
            least[j] = Math.min(least[j], values[j] - offset);
        }
    }

    /** Fills the listed arcs in the order of their reduced costs. */
    private Flows greedy(Arcs arcs, double[] potential) {
        double[] least = new double[rows()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        double[] reduced = new double[arcs.size];
        for (int arc = 0; arc < arcs.size; arc++) {
            reduced[arc] = arcs.costs[arc] - potential[arcs.columns[arc]];
            least[arcs.rows[arc]] = Math.min(least[arcs.rows[arc]], reduced[arc]);
        }
        Arrays.setAll(reduced, arc -> reduced[arc] - least[arcs.rows[arc]]);
        return Flows.greedy(arcs, Order.rising(reduced), sources.masses, targets.masses);
    }

    private void visitRows(double[] potential, IntFunction<RowVisitor> visitors) {
        int count = columns();
        int[] all = Indices.where(count, j -> true);
        workers.split(rows(), count, (piece, from, to) -> {
            RowVisitor visitor = visitors.apply(piece);
            double[] scratch = new double[width];
            double[] gains = new double[count];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, width);
                double[] costs = cost.row(sources.indices[i], scratch);
                for (int k = 0; k < count && count < width; k++) {
                    scratch[k] = costs[targets.indices[k]];
                }
                costs = count < width ? scratch : costs;
                FAST.difference(1, potential, costs, gains, 0, count);
                visitor.visit(i, all, costs, gains, count);
            }
        });
    }

    private double given(int row, int column) {
        return cost.at(sources.indices[row], targets.indices[column], width);
    }
}
