package otgis.pricing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import otgis.numeric.Text;

/** How a trade's price under a model moves with today's price and with the implied volatilities. It is immutable. */
public final class Risk {
    private static final int DIGITS = 5;

    /** Vegas get no more decimals than one of this share of the price would. */
    private static final double SMALL_VEGA = 0.1;

    private final String trade;
    private final double spot;
    private final double price;
    private final double delta;
    private final double gamma;
    private final List<LocalDate> expiries;
    private final List<Double> vegas;

    Risk(
            String trade,
            double spot,
            double price,
            double delta,
            double gamma,
            List<LocalDate> expiries,
            List<Double> vegas) {
        this.trade = trade;
        this.spot = spot;
        this.price = price;
        this.delta = delta;
        this.gamma = gamma;
        this.expiries = List.copyOf(expiries);
        this.vegas = List.copyOf(vegas);
    }

    /** Today's price of the underlying, in which delta and gamma are taken. */
    public double getSpot() {
        return spot;
    }

    /** The model's price of the trade. */
    public double getPrice() {
        return price;
    }

    /**
     * The price's derivative in the spot. All forwards move in proportion, and the volatilities are held by moneyness. Strikes,
     * levels and fixings stay.
     */
    public double getDelta() {
        return delta;
    }

    /** The derivative of delta in the spot. */
    public double getGamma() {
        return gamma;
    }

    /** The price's derivative in all implied volatilities together, so a rise of one point is worth a hundredth of it. */
    public double getVega() {
        return vegas.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** The model's dates that have quotes. */
    public List<LocalDate> getExpiries() {
        return expiries;
    }

    /** For each expiry, the price's derivative in its implied volatilities alone. They add up to the vega. */
    public List<Double> getVegas() {
        return vegas;
    }

    /** The figures, over a table of the vegas by expiry. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("risk of " + trade + " at the spot " + Text.number(spot, DIGITS + 1));
        text.append("\n  price  ").append(Text.number(price, DIGITS));
        text.append("\n  delta  ").append(Text.number(delta, DIGITS));
        text.append("\n  gamma  ").append(Text.number(gamma, DIGITS));
        text.append("\n\n").append(row("expiry", "vega", "for 1 point"));
        // All rows have the decimals of the largest, so that what is noise beside it shows as 0.
        double least = Math.max(Math.abs(getVega()), SMALL_VEGA * Math.abs(price));
        double largest = vegas.stream().mapToDouble(Math::abs).reduce(least, Math::max);
        int decimals = largest > 0 ? DIGITS - 2 - (int) Math.floor(Math.log10(largest)) : 0;
        for (int e = 0; e < vegas.size(); e++) {
            text.append('\n').append(row(expiries.get(e).toString(), vegas.get(e), decimals));
        }
        return text.append('\n').append(row("all", getVega(), decimals)).toString();
    }

    private static String row(String name, double vega, int decimals) {
        return row(name, fixed(vega, decimals), fixed(vega / 100, decimals + 2));
    }

    private static String row(String name, String vega, String forOnePoint) {
        return String.format(Locale.ROOT, "  %-10s  %12s  %12s", name, vega, forOnePoint);
    }

    private static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(Math.max(decimals, 0), RoundingMode.HALF_EVEN)
                .toPlainString();
    }
}
