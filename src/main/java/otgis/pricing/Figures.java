package otgis.pricing;

import java.math.BigDecimal;
import java.math.MathContext;
import otgis.numeric.Text;

/** Computed prices and quantities, to the few digits that a trader reads. */
final class Figures {
    private static final MathContext DIGITS = new MathContext(6);

    private Figures() {}

    static String brief(double value) {
        return Text.number(
                Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value);
    }
}
