package otgis.numeric;

import otgis.error.BadInputException;

/** Decides what fits before it is allocated. Choices depend on the heap's limit alone, so that runs repeat. */
public final class Memory {
    private static final double LONGEST_ARRAY = Integer.MAX_VALUE - 16;
    private static final double RESERVED_BYTES = 24e6;
    private static final double USABLE_SHARE = 0.7;

    private Memory() {}

    /** The bytes that one solve may plan to use. */
    public static double budget() {
        double heap = (double) Runtime.getRuntime().maxMemory();
        return Math.max(0.1 * heap, USABLE_SHARE * (heap - RESERVED_BYTES));
    }

    /** Refuses work that cannot fit, with the memory needed and the ways out. */
    public static void require(double bytes, String what, String waysOut) {
        if (bytes > budget()) {
            double heap = bytes / USABLE_SHARE + RESERVED_BYTES;
            throw new BadInputException(what + " is too large: it needs about " + size(bytes) + " of memory, and "
                    + size(budget()) + " can be used. " + waysOut + ", or give Java more memory (OTGIS_OPTS=-Xmx"
                    + (long) Math.ceil(heap / (1 << 30)) + "g for the launcher).");
        }
    }

    /** Refuses arrays of doubles that are too long for Java or too large for the heap. */
    public static void requireArrays(int count, double length, String what) {
        if (length > LONGEST_ARRAY) {
            throw new BadInputException(what + " is too large: it needs " + size(8 * count * length)
                    + " of memory, and more than the 2^31 entries that one array holds. Use fewer points.");
        }
        require(8 * count * length, what, "Use fewer points");
    }

    private static String size(double bytes) {
        return bytes < 1e9 ? Text.rough(bytes / 1e6) + " MB" : Text.rough(bytes / 1e9) + " GB";
    }
}
