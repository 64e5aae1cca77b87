package otgis.numeric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape in use, and small operations that the compiler inlines into the loops. */
final class VectorLanes {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > Loops.TILE
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = DOUBLES.length();

    private VectorLanes() {}

    /** On x86 fused multiply-add came with 256-bit integer vectors; without it each one is a BigDecimal sum. */
    static boolean hasFusedMultiplyAdd() {
        String processor = System.getProperty("os.arch", "");
        return LANES >= 4 || !(processor.contains("86") || processor.equals("amd64"));
    }

    static DoubleVector load(double[] a, int index) {
        return DoubleVector.fromArray(DOUBLES, a, index);
    }

    /** Cheaper than {@code max}, which pays for its rules on NaN and signed zero. */
    static DoubleVector larger(DoubleVector a, DoubleVector b) {
        return a.blend(b, b.compare(VectorOperators.GT, a));
    }

    /** Adds the lanes in order. {@code reduceLanes} leaves the order to the compiler, so its bits change mid-run. */
    static double total(DoubleVector vector) {
        double[] lanes = new double[LANES];
        vector.intoArray(lanes, 0);
        double sum = 0;
        for (int k = 0; k < LANES; k += 2) {
            sum += lanes[k] + lanes[k + 1];
        }
        return sum;
    }
}
