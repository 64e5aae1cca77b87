package otgis.pricing.bounds;

import otgis.numeric.Text;
import otgis.pricing.Hedge;
import otgis.pricing.internal.Solving;
import otgis.result.Result;

/**
 * One of the two bounds: the solve that found it, and the hedge that proves it.
 *
 * @param value the figure that is given as the bound
 * @param attained the price under the solve's law
 */
public record Bound(Result solve, Hedge hedge, double value, double attained) {
    /** The share by which a hedge's price may differ from its bound without comment. */
    private static final double AGREEMENT = 1e-6;

    /** A bound near 0 is judged as if it were this share of the payoff's size. */
    private static final double SMALL_BOUND = 1e-3;

    /** A bound on a grid, which is the solve's cost. */
    Bound(Result solve, Hedge hedge) {
        this(solve, hedge, solve.getCost(), solve.getCost());
    }

    /** Whether the hedge's price is as near to the bound as can be asked, for a payoff of this size. */
    boolean isTight(double scale) {
        return gap() <= AGREEMENT * Math.max(Math.abs(solve.getCost()), SMALL_BOUND * scale);
    }

    /** Holds the hedge's price against the bound. The hedge was checked on every path, so a gap is only a note. */
    Bound noted(double scale, Solving solving) {
        if (solving.epsilon() == 0 && !isTight(scale)) {
            solving.note("The " + (hedge.above() ? "super" : "sub") + "-hedge's price " + Text.number(hedge.price())
                    + " differs from the bound " + Text.number(solve.getCost()) + " by " + Text.rough(gap())
                    + ". The hedge's price is the safe one; a smaller tolerance narrows the gap.");
        }
        return this;
    }

    private double gap() {
        return Math.abs(hedge.price() - solve.getCost());
    }
}
