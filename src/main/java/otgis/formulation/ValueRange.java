package otgis.formulation;

import java.util.List;
import otgis.error.InfeasibleException;
import otgis.numeric.Text;

/** The least and greatest values of a constraint's function. */
record ValueRange(double least, double greatest) {
    private static final double ROUNDING = 1e-14;

    /** A range under this share of the values' size would ask for more digits than they have. */
    static final double FINEST = 1e-5;

    static final ValueRange EMPTY = new ValueRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    ValueRange including(double value) {
        return value >= least && value <= greatest
                ? this
                : new ValueRange(Math.min(least, value), Math.max(greatest, value));
    }

    /** What violations are relative to: the range, unless rounding in the values is larger than a tolerance of it. */
    double unit() {
        double unit = Math.max(greatest - least, FINEST * size());
        return unit > 0 ? unit : 1;
    }

    /**
     * The unit for soft bounds, which may lie far outside the values. The methods size their start by the price of one unit, so
     * it covers the miss that no plan avoids.
     */
    double unitReaching(double lower, double upper) {
        return Math.max(unit(), Math.max(lower - greatest, least - upper));
    }

    /** Whether the values differ by rounding alone. */
    boolean isConstant() {
        return greatest - least <= ROUNDING * size();
    }

    double size() {
        return Math.max(Math.abs(least), Math.abs(greatest));
    }

    double clamp(double value) {
        return Math.max(least, Math.min(greatest, value));
    }

    /** Refuses bounds that no mean of the function can meet. */
    void requireReach(String name, String description, double lower, double upper) {
        double rounding = 1e-10 * unit() + ROUNDING * size();
        if (lower > greatest + rounding || upper < least - rounding) {
            throw new InfeasibleException(
                    description + " cannot hold: on these points its function only takes values from "
                            + Text.number(least) + " to " + Text.number(greatest),
                    List.of(name));
        }
    }
}
