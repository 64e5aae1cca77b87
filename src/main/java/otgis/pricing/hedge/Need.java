package otgis.pricing.hedge;

/**
 * What a hedge needs in one state of its memory, at each price of a date.
 *
 * @param money today's value of what it must have there
 * @param slope what its position gains, in today's money, for each unit that the next price ends above its forward
 */
record Need(Profile money, Profile slope) {
    /**
     * The need before a step in which nothing depends on the earlier price. It is the concave envelope of what is owed after the
     * step, and the position is the envelope's slope.
     *
     * @param growth the next date's forward over this date's
     */
    static Need covering(Profile owed, double growth, Accuracy accuracy) {
        Profile envelope = owed.concave().simplified(accuracy::at).concave();
        Profile.Builder money = new Profile.Builder(envelope.size());
        Profile.Builder slope = new Profile.Builder(2 * envelope.size());
        double[] prices = envelope.prices();
        double[] values = envelope.values();
        for (int k = 0; k < prices.length; k++) {
            double price = prices[k] / growth;
            money.add(price, values[k]);
            if (k > 0) {
                double rise = (values[k] - values[k - 1]) / (prices[k] - prices[k - 1]);
                slope.add(k == 1 ? 0 : Math.nextUp(prices[k - 1] / growth), rise);
                slope.add(price, rise);
            }
        }
        return new Need(money.build(), slope.build());
    }
}
