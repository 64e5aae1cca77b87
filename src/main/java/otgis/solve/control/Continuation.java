package otgis.solve.control;

/** Lowers epsilon in stages to the model's, and starts each stage from a linear extrapolation of the two before it. */
public final class Continuation {
    /** Epsilon falls by about this factor at a time, which Newton's method follows in a few steps. */
    public static final double FALL = 4;

    /** After stages that took no step the fall doubles, up to this. */
    private static final double FASTEST_FALL = 64;

    /** A first stage within this factor of the last is not worth its steps. */
    private static final double NEAR = 1.5;

    /** A remainder of under this share of a stage is spread over the others. */
    private static final double SPARE_STAGE = 0.25;

    private final double last;
    private double epsilon;
    private double earlierEpsilon;
    private double fall = FALL;

    public Continuation(double first, double last) {
        this.last = last;
        this.epsilon = first < NEAR * last ? last : first;
    }

    public double epsilon() {
        return epsilon;
    }

    public boolean isLast() {
        return epsilon == last;
    }

    /**
     * Moves on from a stage that took so many steps.
     *
     * @return how far to go on along the multipliers' latest move, as a share of it. They are nearly linear in epsilon, both while the plan is smooth and once it is sparse
     */
    public double lower(int stepsTaken) {
        return lower(stepsTaken, FALL);
    }

    /** The same, with another factor by which epsilon falls after a stage that took steps. */
    public double lower(int stepsTaken, double usualFall) {
        fall = stepsTaken == 0 ? Math.min(2 * fall, FASTEST_FALL) : usualFall;
        double stages = Math.ceil(Math.log(epsilon / last) / Math.log(fall) - SPARE_STAGE);
        double next = stages <= 1 ? last : epsilon * Math.pow(last / epsilon, 1 / stages);
        double share = earlierEpsilon == 0 ? 0 : (epsilon - next) / (earlierEpsilon - epsilon);
        earlierEpsilon = epsilon;
        epsilon = next;
        return share;
    }
}
