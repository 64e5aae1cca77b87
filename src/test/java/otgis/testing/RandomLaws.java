package otgis.testing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import otgis.Otgis;
import otgis.measure.ConvexOrderRepair;
import otgis.measure.Density;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.pricing.OptionChain;
import otgis.pricing.OptionQuote;

/** Two laws of a price in convex order, as textbooks and desks make them: with thin tails, touching, or repaired. */
final class RandomLaws {
    final Measure source;
    final Measure target;
    final DoubleBinaryOperator payoff;
    private final Dice dice;
    private final String description;

    RandomLaws(Dice dice) {
        this.dice = dice;
        double spot = dice.chance(0.7) ? 1 : dice.logUniform(0, 4);
        double deviation = dice.between(0.05, 0.4);
        double later = deviation * dice.between(1.01, 2);
        Support grid = Support.grid(
                spot * dice.between(0.01, 0.5),
                spot * dice.between(1.6, 6),
                8 + dice.upTo(dice.chance(0.1) ? 100 : 40));
        boolean lognormal = dice.chance(0.7);
        Measure first = law(lognormal, spot, deviation, grid);
        Measure second = law(lognormal, spot, later, grid);
        int kind = dice.upTo(3);
        if (kind == 0) {
            second = spread(first);
        } else if (kind == 1 || !Otgis.convexOrder(first, second).holds()) {
            ConvexOrderRepair repair = Otgis.repairConvexOrder(
                    first, second, List.of("both", "source", "target").get(dice.upTo(3)));
            first = repair.getSource();
            second = repair.getTarget();
        }
        source = first;
        target = second;
        int shape = dice.upTo(4);
        double strike = dice.between(0.8, 1.2);
        payoff = (x, y) -> shape == 0
                ? Math.abs(y - x)
                : shape == 1
                        ? Math.max(y - strike * x, 0)
                        : shape == 2 ? spot * Math.exp(-Math.abs(y - x) / spot) : y > strike * x ? spot : 0;
        description =
                (lognormal ? "lognormal" : "normal") + " laws of kind " + kind + " on " + grid + ", payoff " + shape;
    }

    double width() {
        return Arrays.stream(target.getPoints()).max().orElseThrow();
    }

    double payoffRange() {
        return Math.max(width(), source.getMean());
    }

    /** The sum over the rows of how far each misses the martingale constraint. */
    double drift(double[][] plan) {
        double[] x = source.getPoints();
        double[] y = target.getPoints();
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(IntStream.range(0, y.length)
                        .mapToDouble(j -> plan[i][j] * (y[j] - x[i]))
                        .sum()))
                .sum();
    }

    /** Calls and puts priced by the two laws, with bands that may be narrow, and now and then a stale quote. */
    OptionChain quotes() {
        List<OptionQuote> quotes = new ArrayList<>();
        double mean = source.getMean();
        double half = mean * dice.logUniform(-5, -2);
        int count = 3 + dice.upTo(20);
        for (int date = 0; date < 2; date++) {
            for (int k = 0; k < count; k++) {
                double strike = mean * (0.6 + 0.9 * k / count);
                double stale = dice.chance(0.02) ? 1.2 : 1;
                for (int sign : new int[] {1, -1}) {
                    double value = (date == 0 ? source : target).expectation(x -> Math.max(sign * (x - strike), 0))
                            * (sign * (strike - mean) >= 0 ? stale : 1);
                    quotes.add(new OptionQuote(
                            "",
                            LocalDate.of(2030 + date, 1, 1),
                            strike,
                            sign > 0,
                            Math.max(0, value - half),
                            value + half));
                }
            }
        }
        return OptionChain.of(quotes);
    }

    @Override
    public String toString() {
        return description;
    }

    private static Measure law(boolean lognormal, double spot, double deviation, Support grid) {
        return (lognormal
                        ? Density.lognormal(Math.log(spot) - deviation * deviation / 2, deviation)
                        : Density.normal(spot, spot * deviation))
                .on(grid);
    }

    /** Some points give mass to two others at equal distances. The call prices then touch wherever no such move passes. */
    private Measure spread(Measure law) {
        double[] weights = law.getWeights();
        double often = dice.between(0.1, 1);
        for (int i = 1; i < weights.length - 1; i++) {
            int reach = 1 + dice.upTo(Math.min(4, Math.min(i, weights.length - 1 - i)));
            double moved = dice.chance(often) ? law.weight(i) * dice.between(0, 1) : 0;
            weights[i] -= moved;
            weights[i - reach] += moved / 2;
            weights[i + reach] += moved / 2;
        }
        return Measure.of(law.getSupport(), weights);
    }
}
