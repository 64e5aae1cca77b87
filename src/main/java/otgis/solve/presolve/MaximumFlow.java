package otgis.solve.presolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import otgis.numeric.Workers;

/**
 * A greatest flow from fixed rows to fixed columns through the allowed cells. Some plan uses a cell exactly when its row
 * and column lie on one cycle that runs forward through allowed cells and backward through used ones.
 */
final class MaximumFlow {
    private final BitSet[] allowed;
    private final double[] supply;
    private final double[] demand;
    private final double dust;
    private final Workers workers;
    /** For each column, the flow from each row that sends it any. */
    private final List<Map<Integer, Double>> arrivals = new ArrayList<>();

    /** The rows and columns that a search reached, and where it came to each from. */
    record Reach(BitSet rows, BitSet columns, int[] rowFrom, int[] columnFrom) {}

    /** Finds the flow. Amounts under {@code dust} count as 0. */
    MaximumFlow(BitSet[] allowed, double[] rows, double[] columns, double dust, Workers workers) {
        this.allowed = allowed;
        this.supply = rows.clone();
        this.demand = columns.clone();
        this.dust = dust;
        this.workers = workers;
        Arrays.stream(columns).forEach(unused -> arrivals.add(new HashMap<>()));
        for (int i = 0; i < supply.length; i++) {
            boolean moved = true;
            while (supply[i] > dust && moved) {
                moved = augment(i);
            }
        }
    }

    /** The mass that found no way. */
    double stranded() {
        return Arrays.stream(supply).sum();
    }

    /** Rows with more mass than all the columns that they can reach; call it only if mass is stranded. */
    Reach bottleneck() {
        int worst = 0;
        for (int i = 0; i < supply.length; i++) {
            worst = supply[i] > supply[worst] ? i : worst;
        }
        return search(worst, false);
    }

    /** For each row, the allowed columns that every plan leaves empty in it. */
    BitSet[] idleCells() {
        BitSet[] idle = new BitSet[supply.length];
        // Two rows lie on a cycle when each reaches the other, and then they reach the same rows.
        Map<BitSet, BitSet> columnsOfClass = new HashMap<>();
        BitSet[] reached = new BitSet[supply.length];
        Arrays.setAll(reached, i -> search(i, false).rows);
        for (int j = 0; j < demand.length; j++) {
            for (int i : arrivals.get(j).keySet()) {
                columnsOfClass
                        .computeIfAbsent(reached[i], unused -> new BitSet())
                        .set(j);
            }
        }
        BitSet served = new BitSet();
        columnsOfClass.values().forEach(served::or);
        for (int i = 0; i < idle.length; i++) {
            // Points too faint to carry any flow keep all their cells.
            BitSet own = columnsOfClass.get(reached[i]);
            idle[i] = new BitSet();
            if (own != null) {
                idle[i].or(allowed[i]);
                idle[i].and(served);
                idle[i].andNot(own);
            }
        }
        return idle;
    }

    private boolean augment(int start) {
        Reach reach = search(start, true);
        int end =
                reach.columns.stream().filter(j -> demand[j] > dust).findFirst().orElse(-1);
        if (end < 0) {
            return false;
        }
        double amount = Math.min(supply[start], demand[end]);
        for (int i = reach.columnFrom[end]; i != start; i = reach.columnFrom[reach.rowFrom[i]]) {
            amount = Math.min(amount, arrivals.get(reach.rowFrom[i]).getOrDefault(i, 0.0));
        }
        send(reach.columnFrom[end], end, amount);
        for (int i = reach.columnFrom[end]; i != start; i = reach.columnFrom[reach.rowFrom[i]]) {
            send(i, reach.rowFrom[i], -amount);
            send(reach.columnFrom[reach.rowFrom[i]], reach.rowFrom[i], amount);
        }
        supply[start] -= amount;
        demand[end] -= amount;
        return true;
    }

    private void send(int row, int column, double amount) {
        arrivals.get(column).merge(row, amount, (had, more) -> had + more > dust ? had + more : null);
    }

    /** Breadth first from a row; if {@code untilRoom}, only as far as a column that can take more. */
    private Reach search(int start, boolean untilRoom) {
        workers.checkpoint();
        Reach reach = new Reach(new BitSet(), new BitSet(), new int[supply.length], new int[demand.length]);
        Deque<Integer> queue = new ArrayDeque<>(List.of(start));
        reach.rows.set(start);
        BitSet fresh = new BitSet();
        while (!queue.isEmpty()) {
            int row = queue.poll();
            fresh.clear();
            fresh.or(allowed[row]);
            fresh.andNot(reach.columns);
            for (int j = fresh.nextSetBit(0); j >= 0; j = fresh.nextSetBit(j + 1)) {
                reach.columns.set(j);
                reach.columnFrom[j] = row;
                if (untilRoom && demand[j] > dust) {
                    return reach;
                }
                for (int other : arrivals.get(j).keySet()) {
                    if (!reach.rows.get(other)) {
                        reach.rows.set(other);
                        reach.rowFrom[other] = j;
                        queue.add(other);
                    }
                }
            }
        }
        return reach;
    }
}
