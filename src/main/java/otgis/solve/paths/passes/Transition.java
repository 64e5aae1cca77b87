package otgis.solve.paths.passes;

/**
 * The conditional law of one step, which is an exponential family in what lies ahead. Arrays named {@code ahead} have a
 * number for each later state, and {@code multipliers} has one for each shared constraint.
 */
public interface Transition {
    /**
     * Chooses the law, and returns each earlier state's value: the least over h of epsilon log sum exp((ahead + what the
     * constraints on moves pay + h move - cost) / epsilon).
     */
    double[] relax(double[] ahead, double[] multipliers, double epsilon);

    /** The masses of the later states. */
    double[] push(double[] masses);

    /** Each earlier state's mean of a function of the later state and of what the constraints on moves pay. */
    double[] average(double[] ahead, double[] multipliers);

    /**
     * The derivative of {@link #push} when the masses move by {@code changes} and the exponents by {@code ahead} and
     * {@code multipliers}. The derivatives of the sums of the constraints on moves are added to {@code sums}.
     */
    double[] pushChange(double[] masses, double[] changes, double[] ahead, double[] multipliers, double[] sums);

    /** The value of {@link #relax} at epsilon 0, or more. Without {@code costs} every allowed move is free. */
    double[] best(double[] ahead, double[] multipliers, boolean costs);

    /** The probability of each later state, given one earlier state. */
    double[] row(int state);
}
