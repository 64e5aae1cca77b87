package otgis.solve.simplex;

import otgis.numeric.Indices;

/** The arcs of a spanning tree, with the whole units of mass that each carries. */
final class Flows {
    final int[] rows;
    final int[] columns;
    final long[] amounts;
    int size;

    Flows(int rowCount, int columnCount) {
        this(
                new int[rowCount + columnCount - 1],
                new int[rowCount + columnCount - 1],
                new long[rowCount + columnCount - 1],
                0);
    }

    Flows(int[] rows, int[] columns, long[] amounts, int size) {
        this.rows = rows;
        this.columns = columns;
        this.amounts = amounts;
        this.size = size;
    }

    void add(int row, int column, long amount) {
        rows[size] = row;
        columns[size] = column;
        amounts[size++] = amount;
    }

    Flows transposed() {
        return new Flows(columns, rows, amounts, size);
    }

    /**
     * The north-west corner rule: pairs the first so many rows and columns in their order, which have equal totals. Each
     * arc exhausts one of its ends, so the arcs join them all in a tree.
     */
    void addStaircase(int[] rowOrder, long[] supply, int rowCount, int[] columnOrder, long[] demand, int columnCount) {
        long given = 0;
        long taken = 0;
        for (int i = 0, j = 0; i < rowCount; ) {
            long amount = Math.min(supply[i] - given, demand[j] - taken);
            add(rowOrder[i], columnOrder[j], amount);
            given += amount;
            taken += amount;
            if (j == columnCount - 1 || (given == supply[i] && i < rowCount - 1)) {
                i++;
                given = 0;
            } else {
                j++;
                taken = 0;
            }
        }
    }

    /** For each row, one of the columns that it is joined to. */
    int[] partners(int rowCount) {
        int[] partners = new int[rowCount];
        for (int arc = 0; arc < size; arc++) {
            partners[rows[arc]] = columns[arc];
        }
        return partners;
    }

    /** Fills arcs in the given order, and pairs what is left as it comes. */
    static Flows greedy(Arcs arcs, int[] order, long[] sourceMasses, long[] targetMasses) {
        long[] supply = sourceMasses.clone();
        long[] demand = targetMasses.clone();
        Flows flows = new Flows(supply.length, demand.length);
        for (int arc : order) {
            int row = arcs.rows[arc];
            int column = arcs.columns[arc];
            // An arc that exhausted both its ends would leave the tree in two pieces.
            if (supply[row] > 0 && demand[column] > 0 && supply[row] != demand[column]) {
                long amount = Math.min(supply[row], demand[column]);
                flows.add(row, column, amount);
                supply[row] -= amount;
                demand[column] -= amount;
            }
        }
        int[] rowsLeft = Indices.where(supply.length, i -> supply[i] > 0);
        int[] columnsLeft = Indices.where(demand.length, j -> demand[j] > 0);
        flows.addStaircase(
                rowsLeft,
                Indices.pick(supply, rowsLeft),
                rowsLeft.length,
                columnsLeft,
                Indices.pick(demand, columnsLeft),
                columnsLeft.length);
        return flows;
    }

    /** The north-west corner rule over all rows and columns. */
    static Flows staircase(long[] supply, long[] demand) {
        Flows flows = new Flows(supply.length, demand.length);
        flows.addStaircase(
                Indices.where(supply.length, i -> true),
                supply,
                supply.length,
                Indices.where(demand.length, j -> true),
                demand,
                demand.length);
        return flows;
    }
}
