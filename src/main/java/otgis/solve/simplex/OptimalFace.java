package otgis.solve.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Indices;
import otgis.numeric.Memory;
import otgis.numeric.StrongComponents;
import otgis.numeric.Workers;
import otgis.solve.plan.CellList;

/**
 * All the optimal plans: those on the cells of zero reduced cost. Such a cell can carry mass exactly when it lies on a
 * cycle that runs forward through such cells and backward through the vertex's.
 */
final class OptimalFace {
    static final String NOT_BLENDED = "Too many pairs tie to blend them, so the plan is one of the optimal plans, and"
            + " not their centre. Its cost is the same; a small positive epsilon spreads the mass over the ties.";

    /** So many tied cells take about a second to blend; and so many for each point, about as long as the solve. */
    private static final double FEW_TIES = 2e5;

    private static final double TIES_PER_POINT = 4;

    /** Blending may visit so many arcs, which takes a second or two, and so many more for each point. */
    private static final double LEAST_WORK = 5e8;

    private static final double WORK_PER_POINT = 1e4;

    /** A sample is so large that it finds this many ties if the face is just small enough. */
    private static final int SAMPLED_TIES = 8;

    /** A sample all but never passes a face that is this many times too large. */
    private static final double SAMPLING_ERROR = 4;

    /** Beside a far point, rounding can exceed this share of a usual cost. Ties can then not be told from near misses. */
    private static final double BLURRED = 1e-6;

    /** A reduced cost within so many of the simplex's tolerances is a tie. */
    private static final double TIE = 10;

    /** What finding the centre keeps for each tied cell. */
    private static final double BYTES_PER_CELL = 72;

    /** A cell with under this share of the mass stays as it is: its weight in the centre's equations would be rounding. */
    private static final double FAINT = 1e-13;

    private final Network network;
    private final SpanningTree tree;
    private final Workers workers;
    private double workLeft;
    private boolean unfinished;

    OptimalFace(Network network, SpanningTree tree, Workers workers) {
        this.network = network;
        this.tree = tree;
        this.workers = workers;
        this.workLeft = LEAST_WORK + WORK_PER_POINT * tree.nodes;
    }

    /** Whether a random sample of the cells shows too many ties to blend. It is far smaller than a pass over them all. */
    static boolean isTooLarge(ArcCosts arcs, double[] rowPotential, double[] columnPotential) {
        double cells = (double) rowPotential.length * columnPotential.length;
        double most = mostTies(rowPotential.length + columnPotential.length);
        if (cells <= most) {
            return false;
        }
        double limit = TIE * Math.max(SpanningTree.rounding(rowPotential), SpanningTree.rounding(columnPotential));
        SplittableRandom random = new SplittableRandom(0);
        int ties = 0;
        for (long left = Math.round(SAMPLED_TIES * cells / most); left > 0 && ties <= SAMPLED_TIES; left--) {
            int i = random.nextInt(rowPotential.length);
            int j = random.nextInt(columnPotential.length);
            ties += arcs.cost(i, j) - rowPotential[i] - columnPotential[j] <= limit ? 1 : 0;
        }
        return ties > SAMPLED_TIES;
    }

    private static double mostTies(int points) {
        return Math.min(FEW_TIES + TIES_PER_POINT * points, Memory.budget() / BYTES_PER_CELL / SAMPLING_ERROR);
    }

    /** The analytic centre of the face that holds this vertex; or the vertex, if the ties are too many or too blurred. */
    CellList centre(CellList vertex) {
        if (areTiesBlurred(vertex)) {
            return vertex;
        }
        Arcs tied = tiedCells();
        if (tied == null) {
            unfinished = true;
            return vertex;
        }
        double faint = FAINT * Arrays.stream(vertex.masses()).sum();
        CellList firm = vertex.pick(Indices.where(vertex.size(), k -> vertex.masses()[k] > faint));
        int[] components = components(tied, firm);
        int[] keys = new int[tied.size];
        Arrays.setAll(
                keys,
                k -> components[tied.rows[k]] == components[tree.rows + tied.columns[k]]
                        ? components[tied.rows[k]]
                        : tree.nodes);
        Indices.Groups cells = Indices.grouped(keys, keys.length, tree.nodes + 1);
        int[] owners = new int[vertex.size()];
        Arrays.setAll(
                owners,
                k -> components[vertex.rows()[k]] == components[tree.rows + vertex.columns()[k]]
                        ? components[vertex.rows()[k]]
                        : tree.nodes);
        Indices.Groups corners = Indices.grouped(owners, owners.length, tree.nodes + 1);
        List<CellList> parts = new ArrayList<>();
        boolean[] replaced = new boolean[tree.nodes + 1];
        int[] places = new int[tree.nodes];
        for (int component = 0; component < tree.nodes; component++) {
            if (cells.count(component) > corners.count(component)) {
                int[] own = cells.of(component);
                CellList face = new CellList(
                        Indices.pick(tied.rows, own), Indices.pick(tied.columns, own), new double[own.length]);
                replaced[component] = blend(face, vertex.pick(corners.of(component)), places);
                if (replaced[component]) {
                    parts.add(face);
                }
            }
        }
        parts.add(vertex.pick(Indices.where(owners.length, k -> !replaced[owners[k]])));
        return new CellList(
                parts.stream().flatMapToInt(part -> Arrays.stream(part.rows())).toArray(),
                parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.columns()))
                        .toArray(),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.masses()))
                        .toArray());
    }

    /**
     * Writes the masses of one connected part of the face, and says whether it found them.
     *
     * @param places 0 for the nodes that no part has had yet; it receives their numbers in this one, from 1
     */
    private boolean blend(CellList face, CellList corner, int[] places) {
        int[] tails = new int[face.size()];
        int[] heads = new int[face.size()];
        int count = 0;
        for (int k = 0; k < tails.length; k++) {
            int row = face.rows()[k];
            int column = tree.rows + face.columns()[k];
            places[row] = places[row] == 0 ? ++count : places[row];
            places[column] = places[column] == 0 ? ++count : places[column];
            tails[k] = places[row] - 1;
            heads[k] = places[column] - 1;
        }
        double[] outflows = new double[count];
        for (int k = 0; k < corner.size(); k++) {
            outflows[places[corner.rows()[k]] - 1] += corner.masses()[k];
            outflows[places[tree.rows + corner.columns()[k]] - 1] -= corner.masses()[k];
        }
        AnalyticCentre centre = new AnalyticCentre(tails, heads, outflows, workers);
        boolean found = centre.find(face.masses(), workLeft);
        workLeft -= centre.work();
        unfinished |= workLeft <= 0;
        return found;
    }

    /** Whether {@link #centre} left some ties unblended, because they were too many or took too long. */
    boolean isUnfinished() {
        return unfinished;
    }

    private boolean areTiesBlurred(CellList vertex) {
        double least = TIE * tree.tolerance() / BLURRED;
        int drowned = 0;
        int clear = 0;
        for (int k = 0; k < vertex.size(); k++) {
            double cost = network.cost(vertex.rows()[k], vertex.columns()[k]);
            drowned += cost > 0 && cost < least ? 1 : 0;
            clear += cost >= least ? 1 : 0;
        }
        return drowned > clear;
    }

    private @Nullable Arcs tiedCells() {
        double limit = Math.max(TIE * tree.tolerance(), Double.MIN_NORMAL);
        double room = SAMPLING_ERROR * mostTies(tree.nodes);
        AtomicLong found = new AtomicLong();
        Shortlist[] lists = new Shortlist[network.pieces()];
        Arrays.setAll(lists, piece -> new Shortlist(tree.potentials, limit, row -> Integer.MAX_VALUE));
        try {
            network.price(tree, limit, piece -> (row, columns, costs, gains, count) -> {
                int before = lists[piece].arcs.size;
                lists[piece].visit(row, columns, costs, gains, count);
                if (found.addAndGet(lists[piece].arcs.size - before) > room) {
                    throw new CancellationException();
                }
            });
        } catch (CancellationException tooMany) {
            return null;
        }
        Arcs tied = new Arcs(found.intValue());
        for (Shortlist list : lists) {
            tied.addAll(list.arcs);
        }
        return tied;
    }

    private int[] components(Arcs tied, CellList vertex) {
        int[] tails = Arrays.copyOf(tied.rows, tied.size + vertex.size());
        int[] heads = new int[tails.length];
        for (int k = 0; k < tied.size; k++) {
            heads[k] = tree.rows + tied.columns[k];
        }
        for (int k = 0; k < vertex.size(); k++) {
            tails[tied.size + k] = tree.rows + vertex.columns()[k];
            heads[tied.size + k] = vertex.rows()[k];
        }
        return StrongComponents.of(tree.nodes, tails, heads);
    }
}
