package otgis.problem;

/**
 * A constraint that each row has for itself: the function's mean in the row lies between two numbers. In a plan of
 * several parts it is an equation with 0 on its right, for the sum of the parts' means.
 *
 * @param unit the function's range
 * @param rounding how far the function's values may be from those that the user meant
 * @param price if finite, a row's mean may leave its limits, at this price for each unit of mass and of the miss
 */
public record Conditional(
        String name,
        String description,
        Cells function,
        double lower,
        double upper,
        double unit,
        double rounding,
        double price) {
    /** A row is ruled out only by so many margins, since closing cells for one constraint can move another's range. */
    public static final double LEEWAY = 100;

    private static final double EDGE = 1e-12;

    /** A multiplier is kept as a sum of two numbers, which can miss the price by this share of it. */
    private static final double PRICE_ROUNDING = 1e-15;

    /** A constraint that must hold. */
    public Conditional(
            String name, String description, Cells function, double lower, double upper, double unit, double rounding) {
        this(name, description, function, lower, upper, unit, rounding, Double.POSITIVE_INFINITY);
    }

    public boolean isHard() {
        return price == Double.POSITIVE_INFINITY;
    }

    /** Whether a multiplier has reached the price, so that the row may pay and miss its limit. */
    public boolean pays(double multiplier) {
        return Math.abs(multiplier) >= (1 - PRICE_ROUNDING) * price;
    }

    /** The change from {@code origin} nearest to this one that leaves the multiplier within the price. */
    public double withinPrice(double origin, double change) {
        return Math.max(-price - origin, Math.min(change, price - origin));
    }

    /** Whether the mean is held at a limit, and cannot follow small changes in the row. */
    public boolean binds(double multiplier) {
        return (isEquation() || multiplier != 0) && !pays(multiplier);
    }

    /** A mean this near a limit is on it. */
    public double margin() {
        return Math.max(EDGE * unit, rounding);
    }
    /** The limit that a multiplier of this sign pushes against. */
    public double limit(double multiplier) {
        if (multiplier > 0) {
            return lower;
        }
        return multiplier < 0 ? upper : Math.max(lower, Math.min(upper, 0));
    }

    /** Of the means that are optimal beside the multiplier, the one nearest to {@code mean}. */
    public double wanted(double multiplier, double mean) {
        if (pays(multiplier)) {
            return multiplier > 0 ? Math.min(mean, lower) : Math.max(mean, upper);
        }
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
        return new Conditional(name, description, other, lower, upper, unit, rounding, price);
    }
}
