package otgis.numeric;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Lists of indices into arrays. */
public final class Indices {
    private Indices() {}

    /** The indices under {@code size} that pass a test. */
    public static int[] where(int size, IntPredicate test) {
        int[] found = new int[size];
        int count = 0;
        for (int k = 0; k < size; k++) {
            if (test.test(k)) {
                found[count++] = k;
            }
        }
        return count == size ? found : Arrays.copyOf(found, count);
    }

    public static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        for (int k = 0; k < indices.length; k++) {
            picked[k] = values[indices[k]];
        }
        return picked;
    }

    public static int[] pick(int[] values, int[] indices) {
        int[] picked = new int[indices.length];
        for (int k = 0; k < indices.length; k++) {
            picked[k] = values[indices[k]];
        }
        return picked;
    }

    public static long[] pick(long[] values, int[] indices) {
        long[] picked = new long[indices.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = values[indices[k]];
        }
        return picked;
    }

    /** The reverse of picking: an array of this size with the values at their indices, and {@code rest} elsewhere. */
    public static double[] place(double[] values, int[] indices, int size, double rest) {
        double[] placed = new double[size];
        if (rest != 0) {
            Arrays.fill(placed, rest);
        }
        for (int k = 0; k < indices.length; k++) {
            placed[indices[k]] = values[k];
        }
        return placed;
    }

    /** For each index under {@code size}, its place in the list, or -1. */
    public static int[] inverse(int[] indices, int size) {
        int[] places = new int[size];
        Arrays.fill(places, -1);
        for (int k = 0; k < indices.length; k++) {
            places[indices[k]] = k;
        }
        return places;
    }

    /** The items with the key k are those of {@code items} from {@code starts[k]} up to {@code starts[k + 1]}. */
    public record Groups(int[] starts, int[] items) {
        public int count(int key) {
            return starts[key + 1] - starts[key];
        }

        public int[] of(int key) {
            return Arrays.copyOfRange(items, starts[key], starts[key + 1]);
        }
    }

    /** Groups the first {@code count} items by their keys, which are under {@code keyCount}. Items keep their order. */
    public static Groups grouped(int[] keys, int count, int keyCount) {
        int[] starts = new int[keyCount + 1];
        for (int item = 0; item < count; item++) {
            starts[keys[item]]++;
        }
        for (int key = 0; key < keyCount; key++) {
            starts[key + 1] += starts[key];
        }
        int[] items = new int[count];
        for (int item = count - 1; item >= 0; item--) {
            items[--starts[keys[item]]] = item;
        }
        return new Groups(starts, items);
    }
}
