package otgis.solve.control;

import java.util.Optional;
import java.util.function.DoubleFunction;

/** Finds how far to go along a damped Newton direction up a dual, and keeps the trust radius that damps the next one. */
public final class LineSearch {
    /** The trust radius, in epsilons: a first step may scale a mass by about exp(20). */
    private static final double FIRST_RADIUS = 20;
    /** The radius stays where it still moves the multipliers. */
    private static final double LEAST_RADIUS = 1e-3;
    /** The full step is cut to this share if it fails, and each later trial to the second. */
    private static final double FIRST_CUT = 0.4;

    private static final double LATER_CUT = 0.25;
    /** So many trials shorten a step ten millionfold. */
    private static final int MOST_TRIALS = 12;
    /** Armijo's condition: a step must gain this share of what its slope promises. */
    private static final double SUFFICIENT_GAIN = 0.05;
    /** Where rounding hides the gain, the slope at the step's end may point back by this share of the first. */
    private static final double OVERSHOOT = 0.7;

    /**
     * A step that was tried, and the point that it reached.
     *
     * @param promised the step times the dual's slope at its start
     * @param promisedAtEnd the step times the slope at its end
     * @param blur a gain under this cannot be told from rounding
     */
    public record Trial<P>(P point, double[] step, double promised, double promisedAtEnd, double gain, double blur) {
        public boolean isBlurred() {
            return promised <= blur;
        }

        private boolean rose() {
            return isBlurred()
                    ? gain >= -blur && promisedAtEnd >= -OVERSHOOT * promised
                    : gain >= SUFFICIENT_GAIN * promised;
        }
    }

    private double radius = FIRST_RADIUS;
    private int cuts;

    /** Starts a stage with at least the first radius and at most this one, however long the steps before it were. */
    public void beginStage(double greatestRadius) {
        radius = Math.min(Math.max(radius, FIRST_RADIUS), greatestRadius);
    }

    /**
     * The first of ever shorter steps that rises enough. If none does, the radius shrinks for the next direction.
     *
     * @param attempt tries a share of the full step, and gives nothing if that promises no gain or overflows
     */
    public <P> Optional<Trial<P>> search(DoubleFunction<Optional<Trial<P>>> attempt) {
        double length = 1;
        for (cuts = 0; cuts < MOST_TRIALS; cuts++) {
            Optional<Trial<P>> risen = attempt.apply(length).filter(Trial::rose);
            if (risen.isPresent()) {
                return risen;
            }
            length *= cuts == 0 ? FIRST_CUT : LATER_CUT;
        }
        radius = Math.max(LEAST_RADIUS, Math.min(radius, FIRST_RADIUS) / 10);
        return Optional.empty();
    }

    /** How often the latest search shortened its step. */
    public int cuts() {
        return cuts;
    }

    public double radius() {
        return radius;
    }

    public void setRadius(double epsilons) {
        radius = epsilons;
    }
}
