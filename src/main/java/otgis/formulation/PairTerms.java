package otgis.formulation;

import org.jspecify.annotations.Nullable;

/**
 * What the user said of each pair of points.
 *
 * @param sign -1 to maximise the cost, else 1
 */
public record PairTerms(
        PairCost cost,
        int sign,
        @Nullable PairValues prior,
        @Nullable PairValues capacity) {
    /** A cost to minimise, and no more. */
    static PairTerms of(PairCost cost) {
        return new PairTerms(cost, 1, null, null);
    }
}
