package otgis.problem;

/**
 * A constraint that each row has for itself: the function's mean in the row lies between two numbers. In a plan of
 * several parts it is an equation with 0 on its right, for the sum of the parts' means.
 *
 * @param unit the function's range
 * @param rounding how far the function's values may be from those that the user meant
 */
public record Conditional(
        String name, String description, Cells function, double lower, double upper, double unit, double rounding) {
    /** A row is ruled out only by so many margins, since closing cells for one constraint can move another's range. */
    public static final double LEEWAY = 100;

    private static final double EDGE = 1e-12;

    /** A mean this near a limit is on it. */
    public double margin() {
        return Math.max(EDGE * unit, rounding);
    }
    /** The limit that a multiplier of this sign pushes against. */
    public double limit(double multiplier) {
        return multiplier > 0 ? lower : multiplier < 0 ? upper : Math.max(lower, Math.min(upper, 0));
    }

    /** Of the means that are optimal beside the multiplier, the one nearest to {@code mean}. */
    public double wanted(double multiplier, double mean) {
        return multiplier == 0 ? Math.max(lower, Math.min(upper, mean)) : limit(multiplier);
    }

    /** How much multiplier times limit grows when the multiplier moves from {@code origin} by {@code change}. */
    public double dualChange(double origin, double change) {
        double limit = limit(origin + change);
        return change * limit + origin * (limit - limit(origin));
    }

    public boolean isEquation() {
        return lower == upper;
    }

    /** Whether the function is a coordinate of the move, as in a martingale, submartingale or supermartingale. */
    public boolean isDrift() {
        return function instanceof Displacement;
    }

    public Conditional withFunction(Cells other) {
        return new Conditional(name, description, other, lower, upper, unit, rounding);
    }
}
