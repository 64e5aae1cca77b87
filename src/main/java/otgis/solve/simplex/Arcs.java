package otgis.solve.simplex;

import java.util.Arrays;

/** A growing list of cells with their costs. */
final class Arcs {
    int[] rows;
    int[] columns;
    double[] costs;
    int size;

    Arcs(int room) {
        rows = new int[room];
        columns = new int[room];
        costs = new double[room];
    }

    void add(int row, int column, double cost) {
        makeRoom(1);
        rows[size] = row;
        columns[size] = column;
        costs[size++] = cost;
    }

    void addAll(Arcs more) {
        makeRoom(more.size);
        System.arraycopy(more.rows, 0, rows, size, more.size);
        System.arraycopy(more.columns, 0, columns, size, more.size);
        System.arraycopy(more.costs, 0, costs, size, more.size);
        size += more.size;
    }

    private void makeRoom(int more) {
        if (size + more > rows.length) {
            int room = size + Math.max(more, size / 2 + 16);
            rows = Arrays.copyOf(rows, room);
            columns = Arrays.copyOf(columns, room);
            costs = Arrays.copyOf(costs, room);
        }
    }
}
