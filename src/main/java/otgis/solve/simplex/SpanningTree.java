package otgis.solve.simplex;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;

/**
 * A basis of the network simplex. Its nodes are the rows and then the columns, and each keeps the arc to its parent.
 *
 * <p>A pivot touches only its cycle. The usual one also shifts the potentials of a whole subtree, which on large plane
 * problems is most of the work. Here they go stale, and one {@link #refresh} serves many pivots.
 */
final class SpanningTree {

    /** A reduced cost above minus this share of the potentials' size is their rounding. */
    private static final double ROUNDING = 1e-14;

    private static final int NONE = -1;

    final int rows;
    final int nodes;

    /** As of the last refresh. The reduced cost of an arc is its cost less those of its two nodes. */
    final double[] potentials;

    private final int[] parents;
    private final long[] flows;
    private final double[] costs;

    /** The nodes, each after its parent, as of the last refresh. */
    private int[] order;

    private int[] spareOrder;
    private final int[] marks;
    private int stamp;
    private final int[] rowPath;
    private final int[] columnPath;
    private double tolerance;
    private long walked;

    SpanningTree(Flows basis, Network network) {
        rows = network.rows();
        nodes = rows + network.columns();
        potentials = new double[nodes];
        flows = new long[nodes];
        costs = new double[nodes];
        spareOrder = new int[nodes];
        marks = new int[nodes];
        rowPath = new int[nodes + 1];
        columnPath = new int[nodes + 1];
        RootedTree tree = RootedTree.of(
                nodes,
                basis.rows,
                Arrays.stream(basis.columns).map(column -> rows + column).toArray(),
                rows / 2);
        parents = tree.parents();
        order = tree.order();
        Arrays.setAll(flows, node -> basis.amounts[tree.arcs()[node]]);
        reprice(network);
    }

    /** Takes the costs of the tree's arcs afresh. */
    void reprice(ArcCosts network) {
        for (int node = 0; node < nodes; node++) {
            costs[node] = parents[node] == NONE ? 0 : network.cost(row(node), column(node));
        }
        refresh();
    }

    /** What the potentials take one of the tree's arcs to cost. */
    double charge(int row, int column) {
        return parents[row] == rows + column ? costs[row] : costs[rows + column];
    }

    /** Reduced costs within this of 0 count as 0. */
    double tolerance() {
        return tolerance;
    }

    /** The length of all cycles so far. */
    long walked() {
        return walked;
    }

    /** Brings the potentials up to date. */
    void refresh() {
        int done = newStamp(1);
        int[] next = spareOrder;
        int count = 1;
        next[0] = order[0];
        marks[order[0]] = done;
        for (int k = 1; k < nodes; k++) {
            int node = order[k];
            int parent = parents[node];
            if (marks[node] == done) {
                continue;
            }
            if (marks[parent] != done) {
                count = refreshAncestors(parent, done, count);
            }
            potentials[node] = costs[node] - potentials[parent];
            marks[node] = done;
            next[count++] = node;
        }
        spareOrder = order;
        order = next;
        tolerance = rounding(potentials);
    }

    /** The rounding in a reduced cost under these potentials. */
    static double rounding(double[] potentials) {
        return ROUNDING
                * Math.max(FAST.max(potentials, 0, potentials.length), -FAST.min(potentials, 0, potentials.length));
    }

    /** Brings an arc into the tree if its reduced cost, summed around its cycle, is negative. */
    boolean pivot(int row, int column, double cost) {
        // Both ends climb in turn and mark their way, until one steps on the other's mark.
        int base = newStamp(nodes + 1);
        int rowSteps = 0;
        int columnSteps = 0;
        for (int up = row, over = rows + column; ; ) {

            if (up != NONE) {
                if (marks[up] >= base) {
                    columnSteps = marks[up] - base;
                    break;
                }
                marks[up] = base + rowSteps;
                rowPath[rowSteps++] = up;
                up = parents[up];
            }
            if (over != NONE) {
                if (marks[over] >= base) {
                    rowSteps = marks[over] - base;
                    break;
                }
                marks[over] = base + columnSteps;
                columnPath[columnSteps++] = over;
                over = parents[over];
            }
        }
        stamp = base + rowSteps + columnSteps + 2 + Math.max(rowSteps, columnSteps);
        walked += rowSteps + columnSteps;

        if (cost - saving(rowPath, rowSteps) - saving(columnPath, columnSteps) >= -tolerance / 2) {
            return false;
        }

        int rowLeaving = narrowest(rowPath, rowSteps);
        int columnLeaving = narrowest(columnPath, columnSteps);
        boolean onRowSide =
                columnSteps == 0 || (rowSteps > 0 && flows[rowPath[rowLeaving]] < flows[columnPath[columnLeaving]]);
        long amount = flows[onRowSide ? rowPath[rowLeaving] : columnPath[columnLeaving]];
        push(rowPath, rowSteps, amount);
        push(columnPath, columnSteps, amount);
        if (onRowSide) {
            rehang(rowPath, rowLeaving, rows + column, amount, cost);
        } else {
            rehang(columnPath, columnLeaving, row, amount, cost);
        }
        return true;
    }

    Flows flows() {
        Flows basis = new Flows(rows, nodes - rows);
        for (int node = 0; node < nodes; node++) {
            if (parents[node] != NONE) {
                basis.add(row(node), column(node), flows[node]);
            }
        }
        return basis;
    }

    /** The same flows, each before the one above it. */
    Flows leavesFirst() {
        Flows basis = new Flows(rows, nodes - rows);
        for (int k = nodes - 1; k > 0; k--) {
            basis.add(row(order[k]), column(order[k]), flows[order[k]]);
        }
        return basis;
    }

    /** The flows that the same arcs carry for other masses. Some may be negative. */
    Flows flowsFor(long[] supply, long[] demand) {
        long[] left = Arrays.copyOf(supply, nodes);
        System.arraycopy(demand, 0, left, rows, demand.length);
        Flows basis = new Flows(rows, nodes - rows);
        for (int k = nodes - 1; k > 0; k--) {
            int node = order[k];
            basis.add(row(node), column(node), left[node]);
            left[parents[node]] -= left[node];
        }
        return basis;
    }

    /** How many of the tree's arcs each row has. */
    int[] rowDegrees() {
        int[] degrees = new int[rows];
        for (int node = 0; node < nodes; node++) {
            if (parents[node] != NONE) {
                degrees[row(node)]++;
            }
        }
        return degrees;
    }

    double[] rowPotentials() {
        return Arrays.copyOf(potentials, rows);
    }

    double[] columnPotentials() {
        return Arrays.copyOfRange(potentials, rows, nodes);
    }

    /** On each side of a cycle, the arcs at even places lose what the entering arc gains. */
    private double saving(int[] path, int length) {
        double saving = length % 2 == 1 ? costs[path[length - 1]] : 0;
        for (int k = 1; k < length; k += 2) {
            saving += costs[path[k - 1]] - costs[path[k]];
        }
        return saving;
    }

    private int narrowest(int[] path, int length) {
        int narrowest = 0;
        long least = Long.MAX_VALUE;
        for (int k = 0; k < length; k += 2) {
            if (flows[path[k]] < least) {
                least = flows[path[k]];
                narrowest = k;
            }
        }
        return narrowest;
    }

    private void push(int[] path, int length, long amount) {
        long change = -amount;
        for (int k = 0; k < length; k++, change = -change) {
            flows[path[k]] += change;
        }
    }

    /** Drops the arc above {@code path[leaving]}, and hangs what was below it from the entering arc. */
    private void rehang(int[] path, int leaving, int parent, long amount, double cost) {
        for (int k = leaving; k > 0; k--) {
            parents[path[k]] = path[k - 1];
            flows[path[k]] = flows[path[k - 1]];
            costs[path[k]] = costs[path[k - 1]];
        }
        parents[path[0]] = parent;
        flows[path[0]] = amount;
        costs[path[0]] = cost;
    }

    /** A number above every mark, with room for so many more. */
    private int newStamp(int room) {
        if (stamp > Integer.MAX_VALUE - 4 * room - 4) {
            Arrays.fill(marks, 0);
            stamp = 0;
        }
        return ++stamp;
    }

    private int row(int node) {
        return node < rows ? node : parents[node];
    }

    private int column(int node) {
        return (node < rows ? parents[node] : node) - rows;
    }

    /** Lists a node and its stale ancestors, from the top down, after so many others. It returns the new count. */
    private int refreshAncestors(int start, int done, int listed) {
        int depth = 0;
        for (int node = start; marks[node] != done; node = parents[node]) {
            rowPath[depth++] = node;
        }
        for (int k = 0; k < depth; k++) {
            int node = rowPath[depth - 1 - k];
            potentials[node] = costs[node] - potentials[parents[node]];
            marks[node] = done;
            spareOrder[listed + k] = node;
        }
        return listed + depth;
    }
}
