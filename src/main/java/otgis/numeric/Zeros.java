package otgis.numeric;

/** A double has two zeros. Searches and hashes tell them apart, and the negative one prints as -0.0. */
public final class Zeros {
    private Zeros() {}

    /** The same value, but 0.0 in place of -0.0. */
    public static double unsigned(double value) {
        return value + 0.0;
    }
}
