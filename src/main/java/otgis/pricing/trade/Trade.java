package otgis.pricing.trade;

import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.measure.PathFunction;
import otgis.measure.StepFunction;
import otgis.pricing.market.TermStructure;

/**
 * What a trade pays on its last date: a function of the path or of its statistics, plus a sum over the steps.
 *
 * @param quoting how its price is quoted as a volatility, if it is
 * @param shape where it jumps and bends, if that is known
 */
public record Trade(
        String name,
        @Nullable PathFunction atEnd,
        @Nullable StepFunction eachStep,
        @Nullable Quoting quoting,
        @Nullable Shape shape) {
    /** Turns a value today into a volatility. The years run from the trade's first date to its last. */
    public interface Quoting {
        double volatility(double value, List<Double> forwards, double discount, double years);
    }

    /** What it pays on these prices, one for each date. */
    public double at(double... prices) {
        double[][] path = new double[prices.length][];
        double sum = 0;
        for (int t = 0; t < path.length; t++) {
            path[t] = new double[] {prices[t]};
            if (t > 0 && eachStep != null) {
                sum += eachStep.apply(t - 1, new double[] {prices[t - 1]}, path[t].clone());
            }
        }
        return sum + (atEnd == null ? 0 : atEnd.apply(path));
    }

    /** The volatilities that give it these values today; none if it is not quoted in them. */
    public List<Double> volatilities(List<Double> values, TermStructure market) {
        Quoting quoted = quoting;
        if (quoted == null || market.slices().size() < 2) {
            return List.of();
        }
        double years = TermStructure.years(market.dates().get(0), market.last().expiry());
        List<Double> found = values.stream()
                .map(value -> quoted.volatility(
                        value, market.forwards(), market.last().discount(), years))
                .toList();
        return found.stream().allMatch(each -> each.isNaN()) ? List.of() : found;
    }

    public Trade withEnd(PathFunction other) {
        return new Trade(name, other, eachStep, quoting, shape);
    }

    /** This trade and a sum over steps. */
    public Trade plus(StepFunction steps) {
        StepFunction own = eachStep;
        StepFunction both = own == null ? steps : (date, x, y) -> own.apply(date, x, y) + steps.apply(date, x, y);
        return new Trade(name, atEnd, both, null, null);
    }
}
