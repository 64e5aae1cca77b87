package otgis.solve.interior;

import java.util.List;

/**
 * How the steps follow the central path. Where no plan is strictly inside, as with thin tails or touching laws, the
 * multipliers grow like the gap over the residual, and large ones take the digits of the rest. So the residual is not
 * allowed to run far ahead of the gap. A run that stalls is done again at the next pace.
 *
 * @param residualPerGap the share of its first value that the residual aims at, over the same share for the gap
 * @param equalStepsDownTo the multipliers step no further than the masses until the gap has fallen to this share
 * @param proximal the weight of a proximal term on the masses. Without one, the Newton matrix loses a flow of 1e-9
 *     between two heavy parts of a plan, whose weight is 1e-18 of theirs
 *
 */
record Pace(double residualPerGap, double equalStepsDownTo, double proximal) {
    /** The first takes the fewest steps on the random problems, and each later one solves most of what those before it leave. */
    static final List<Pace> ORDER =
            List.of(new Pace(0.01, 0.01, 0), new Pace(0.01, 0.01, 1e-5), new Pace(0.03, 0, 1e-4), new Pace(0, 1, 0));
}
