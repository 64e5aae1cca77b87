package otgis.pricing;

import otgis.pricing.saved.ModelDocuments;

/**
 * The way in to price bounds and to calibrated models.
 *
 * <pre>{@code
 * PriceBounds r = Pricing.priceBounds()
 *         .quotes(chain)
 *         .expiries("2030-03-15", "2030-12-20")
 *         .payoff((s1, s2) -> Math.abs(s2 - s1))
 *         .solve();
 * }</pre>
 */
public final class Pricing {
    static {
        ModelDocuments.constructWith(CalibratedModel::read);
    }

    private Pricing() {}

    /** How low and how high the price of a payoff on one date or more can be without arbitrage. */
    public static PriceBoundsBuilder priceBounds() {
        return new PriceBoundsBuilder();
    }

    /** One martingale that prices every quote within its bid and ask. */
    public static CalibrationBuilder calibrate() {
        return new CalibrationBuilder();
    }
}
