package otgis.io.input;

/** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. Java 17 has no such type. */
public final class HalfFloat {
    private HalfFloat() {}

    public static double toDouble(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double size;
        if (exponent == 0x1F) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        } else {
            size = Math.scalb((double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
        }
        return bits < 0 ? -size : size;
    }
}
