package otgis.pricing.hedge;

/**
 * How much a hedge may overpay at each price of one date. Far from the forward it may overpay more, as far as its {@link Wings}
 * pay for that.
 *
 * @param wings what wings for one unit of money secure, by price over forward
 * @param tolerance what may be lost at the forward
 * @param rounding the differences in money that mean nothing
 */
record Accuracy(double forward, Profile wings, double tolerance, double rounding) {
    /** The same tolerance at every price. */
    Accuracy even() {
        return new Accuracy(forward, wings.times(0), tolerance, rounding);
    }

    double at(double price) {
        return tolerance == 0 ? rounding : rounding + tolerance * (1 + wings.at(price / forward));
    }
}
