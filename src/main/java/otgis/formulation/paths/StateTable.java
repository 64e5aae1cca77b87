package otgis.formulation.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import otgis.numeric.Indices;
import otgis.numeric.Zeros;

/** The distinct states of one date: each a point, the statistics' values, and the state before if paths are listed. */
final class StateTable {
    /** Values that differ only in their last so many bits are one: the same sum in another order differs by less. */
    private static final int BLURRED_BITS = 10;

    private final int statistics;
    private int size;
    private int[] points = new int[16];
    private int[] parents = new int[16];
    private double[] values;
    /** An open-addressed index of the states, each plus 1. */
    private int[] slots = new int[64];

    StateTable(int statistics) {
        this.statistics = statistics;
        this.values = new double[16 * statistics];
    }

    /** About what one state takes here and in the method. */
    static double bytes(int statistics) {
        return 120 + 24.0 * statistics;
    }

    int size() {
        return size;
    }

    int point(int state) {
        return points[state];
    }

    /** The state of the date before, or -1 unless paths are listed. */
    int parent(int state) {
        return parents[state];
    }

    double value(int state, int statistic) {
        return values[state * statistics + statistic];
    }

    double[] values(int state) {
        return Arrays.copyOfRange(values, state * statistics, (state + 1) * statistics);
    }

    /** The number of this state, which is added if it is new. */
    int intern(int point, int parent, double[] own) {
        int slot = slotOf(point, parent, own, 0);
        if (slots[slot] > 0) {
            return slots[slot] - 1;
        }
        if (size == points.length) {
            points = Arrays.copyOf(points, 2 * size);
            parents = Arrays.copyOf(parents, 2 * size);
            values = Arrays.copyOf(values, 2 * size * statistics);
        }
        points[size] = point;
        parents[size] = parent;
        System.arraycopy(own, 0, values, size * statistics, statistics);
        slots[slot] = ++size;
        if (2 * size > slots.length) {
            reindex(4 * slots.length);
        }
        return size - 1;
    }

    /**
     * Orders the states by their past and then their point, so that neighbours lead to the same later states.
     *
     * @return each state's new number
     */
    int[] sort() {
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(this::compare)
                .mapToInt(s -> s)
                .toArray();
        int[] numbers = new int[size];
        double[] sorted = new double[size * statistics];
        for (int s = 0; s < size; s++) {
            numbers[order[s]] = s;
            System.arraycopy(values, order[s] * statistics, sorted, s * statistics, statistics);
        }
        values = sorted;
        points = Indices.pick(points, order);
        parents = Indices.pick(parents, order);
        slots = new int[0];
        return numbers;
    }

    private int compare(int a, int b) {
        int order = Integer.compare(parents[a], parents[b]);
        for (int k = 0; k < statistics && order == 0; k++) {
            order = Double.compare(
                    Double.longBitsToDouble(key(value(a, k))), Double.longBitsToDouble(key(value(b, k))));
        }
        return order != 0 ? order : Integer.compare(points[a], points[b]);
    }

    private void reindex(int length) {
        slots = new int[length];
        for (int s = 0; s < size; s++) {
            slots[slotOf(points[s], parents[s], values, s * statistics)] = s + 1;
        }
    }

    private int slotOf(int point, int parent, double[] own, int start) {
        long hash = mix(((long) parent << Integer.SIZE) + point);
        for (int k = 0; k < statistics; k++) {
            hash = mix(hash + key(own[start + k]));
        }
        int slot = (int) hash & (slots.length - 1);
        while (slots[slot] > 0 && !matches(slots[slot] - 1, point, parent, own, start)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean matches(int state, int point, int parent, double[] own, int start) {
        boolean same = points[state] == point && parents[state] == parent;
        for (int k = 0; k < statistics && same; k++) {
            same = key(value(state, k)) == key(own[start + k]);
        }
        return same;
    }

    /** Whole numbers keep every bit, since they may be counts or codes. */
    private static long key(double value) {
        long bits = Double.doubleToLongBits(Zeros.unsigned(value));
        return value == Math.rint(value) ? bits : (bits + (1L << (BLURRED_BITS - 1))) & -(1L << BLURRED_BITS);
    }

    /** Multiplies by 2^64 over the golden ratio, and folds the well-mixed upper bits down. */
    private static long mix(long value) {
        long product = (value ^ (value >>> Integer.SIZE)) * 0x9E3779B97F4A7C15L;
        return product ^ (product >>> Integer.SIZE);
    }
}
