package otgis.testing;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import otgis.pricing.OptionChain;
import otgis.pricing.OptionQuote;

/**
 * A made-up market whose law is known: Black and Scholes's, Heston's, or Merton's with jumps. Its quotes come from the
 * characteristic function, and its paths from a simulation, so the two check each other and share no code with the product.
 */
public final class KnownMarket {
    public static final LocalDate TODAY = LocalDate.of(2030, 1, 2);
    public static final double SPOT = 100;

    private static final double DAYS_A_YEAR = 365;
    /** The integrand's poles lie 1/2 from the line, so the trapezoid rule errs by exp(-pi / step). */
    private static final double FREQUENCY_STEP = 0.1;
    /** The integral ends where its terms are under this. */
    private static final double LEAST_TERM = 1e-15;

    /** A mean over simulated paths, and its standard error. */
    public record Estimate(double value, double error) {}

    private final Dynamics dynamics;
    private final double rate;
    private final double yield;

    private KnownMarket(Dynamics dynamics, double rate, double yield) {
        this.dynamics = dynamics;
        this.rate = rate;
        this.yield = yield;
    }

    /** Like the next two, it has a rate of 3% and a dividend yield of 1%. */
    public static KnownMarket blackScholes(double volatility) {
        return merton(volatility, 0, 0, 0);
    }

    /** So many jumps a year, whose logarithms are normal with this mean and deviation. */
    public static KnownMarket merton(double volatility, double jumps, double mean, double deviation) {
        return new KnownMarket(new Merton(volatility, jumps, mean, deviation), 0.03, 0.01);
    }

    /** The variance begins at {@code start}, and reverts to {@code level} at this speed. */
    public static KnownMarket heston(double start, double level, double speed, double volOfVol, double correlation) {
        return new KnownMarket(new Heston(start, level, speed, volOfVol, correlation), 0.03, 0.01);
    }

    /** Black and Scholes's, Heston's or Merton's as the seed is 0, 1 or 2 modulo 3, with numbers and rates drawn from it. */
    public static KnownMarket drawn(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double volatility = random.nextDouble(0.12, 0.4);
        double variance = volatility * volatility;
        KnownMarket market = switch (Math.floorMod(seed, 3)) {
            case 0 -> blackScholes(volatility);
            case 1 ->
                heston(
                        variance,
                        variance * random.nextDouble(0.7, 1.5),
                        random.nextDouble(1, 3),
                        random.nextDouble(0.2, 0.6),
                        random.nextDouble(-0.8, 0));
            default ->
                merton(
                        volatility,
                        random.nextDouble(0.2, 1.5),
                        random.nextDouble(-0.15, 0.02),
                        random.nextDouble(0.05, 0.15));
        };
        return market.withRates(random.nextDouble(0, 0.05), random.nextDouble(0, 0.03));
    }

    /** The same market with another interest rate and dividend yield, both compounded continuously. */
    public KnownMarket withRates(double newRate, double newYield) {
        return new KnownMarket(dynamics, newRate, newYield);
    }

    /** The dates that lie so many days after {@link #TODAY}. */
    public static List<LocalDate> days(int... counts) {
        return Arrays.stream(counts).mapToObj(TODAY::plusDays).toList();
    }

    public static double years(LocalDate date) {
        return ChronoUnit.DAYS.between(TODAY, date) / DAYS_A_YEAR;
    }

    public double forward(LocalDate date) {
        return SPOT * Math.exp((rate - yield) * years(date));
    }

    public double discount(LocalDate date) {
        return Math.exp(-rate * years(date));
    }

    public double[] forwards(List<LocalDate> dates) {
        return dates.stream().mapToDouble(this::forward).toArray();
    }

    public double[] discounts(List<LocalDate> dates) {
        return dates.stream().mapToDouble(this::discount).toArray();
    }

    /** Today's value of a call. */
    public double call(LocalDate expiry, double strike) {
        return calls(expiry, new double[] {strike})[0];
    }

    /** A call and a put for each expiry and strike, quoted this far to either side of their values. No bid is under 0. */
    public OptionChain chain(List<LocalDate> expiries, double[] strikes, double halfSpread) {
        List<OptionQuote> quotes = new ArrayList<>();
        for (LocalDate expiry : expiries) {
            double[] calls = calls(expiry, strikes);
            for (int k = 0; k < strikes.length; k++) {
                double call = calls[k];
                double put = Math.max(call - discount(expiry) * (forward(expiry) - strikes[k]), 0);
                quotes.add(OptionQuote.call(expiry, strikes[k], Math.max(call - halfSpread, 0), call + halfSpread));
                quotes.add(OptionQuote.put(expiry, strikes[k], Math.max(put - halfSpread, 0), put + halfSpread));
            }
        }
        return OptionChain.of(quotes, TODAY);
    }

    /** Paths with one price for each of these rising dates. The same seed gives the same paths. */
    public double[][] paths(List<LocalDate> dates, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] years = dates.stream().mapToDouble(KnownMarket::years).toArray();
        double[] forwards = forwards(dates);
        double[][] paths = new double[count][];
        for (int k = 0; k < count; k++) {
            paths[k] = dynamics.logPath(years, random);
            for (int t = 0; t < years.length; t++) {
                paths[k][t] = forwards[t] * Math.exp(paths[k][t]);
            }
        }
        return paths;
    }

    /** Today's value of a payoff that is paid on the last of the dates, as its mean over paths on them. */
    public Estimate price(ToDoubleFunction<double[]> payoff, List<LocalDate> dates, double[][] paths) {
        double sum = 0;
        double squares = 0;
        for (double[] path : paths) {
            double paid = payoff.applyAsDouble(path);
            sum += paid;
            squares += paid * paid;
        }
        double mean = sum / paths.length;
        double variance = Math.max(squares / paths.length - mean * mean, 0);
        double discount = discount(dates.get(dates.size() - 1));
        return new Estimate(discount * mean, discount * Math.sqrt(variance / paths.length));
    }

    @Override
    public String toString() {
        return dynamics + " at the rate " + rate + " and the yield " + yield;
    }

    /** Lewis's formula: C = F - sqrt(F K) / pi times the integral of Re[(F / K)^(iu) E X^(1/2 + iu)] / (u^2 + 1/4). */
    private double[] calls(LocalDate expiry, double[] strikes) {
        double forward = forward(expiry);
        double[] integrals = new double[strikes.length];
        double size = 1;
        for (int n = 0; size > LEAST_TERM; n++) {
            double u = n * FREQUENCY_STEP;
            Complex exponent = dynamics.logMoment(new Complex(0.5, u), years(expiry));
            size = Math.exp(exponent.re) / (u * u + 0.25);
            double weight = n == 0 ? FREQUENCY_STEP / 2 : FREQUENCY_STEP;
            for (int k = 0; k < strikes.length; k++) {
                integrals[k] += weight * size * Math.cos(exponent.im + u * Math.log(forward / strikes[k]));
            }
        }
        double[] calls = new double[strikes.length];
        for (int k = 0; k < strikes.length; k++) {
            double value = forward - Math.sqrt(forward * strikes[k]) / Math.PI * integrals[k];
            calls[k] = discount(expiry) * Math.max(value, Math.max(forward - strikes[k], 0));
        }
        return calls;
    }

    /** The law of X, the price over its forward. */
    private interface Dynamics {
        /** The logarithm of the mean of X to this power. */
        Complex logMoment(Complex power, double years);

        /** The logarithm of X at these rising times. */
        double[] logPath(double[] years, SplittableRandom random);
    }

    private record Merton(double volatility, double jumps, double mean, double deviation) implements Dynamics {
        @Override
        public Complex logMoment(Complex power, double years) {
            Complex square = power.times(power);
            Complex jump = power.times(mean)
                    .plus(square.times(deviation * deviation / 2))
                    .exp();
            return power.times(drift())
                    .plus(square.times(volatility * volatility / 2))
                    .plus(jump.plus(-1).times(jumps))
                    .times(years);
        }

        /** The steps are exact. */
        @Override
        public double[] logPath(double[] years, SplittableRandom random) {
            double[] path = new double[years.length];
            double log = 0;
            double nextJump = random.nextExponential() / jumps;
            for (int t = 0; t < path.length; t++) {
                double span = years[t] - (t == 0 ? 0 : years[t - 1]);
                log += drift() * span + volatility * Math.sqrt(span) * random.nextGaussian();
                for (; nextJump < years[t]; nextJump += random.nextExponential() / jumps) {
                    log += mean + deviation * random.nextGaussian();
                }
                path[t] = log;
            }
            return path;
        }

        private double drift() {
            return -volatility * volatility / 2 - jumps * Math.expm1(mean + deviation * deviation / 2);
        }
    }

    private record Heston(double start, double level, double speed, double volOfVol, double correlation)
            implements Dynamics {
        /** With steps of a week, the bias of Andersen's scheme is under the error of a million paths. */
        private static final double LONGEST_STEP = 7 / DAYS_A_YEAR;
        /** Above this ratio of its variance to its squared mean, the next variance is drawn with an atom at 0. */
        private static final double MOST_QUADRATIC = 1.5;

        /** In the form whose logarithm never crosses its cut. */
        @Override
        public Complex logMoment(Complex power, double years) {
            double noise = volOfVol * volOfVol;
            Complex b = power.times(-correlation * volOfVol).plus(speed);
            Complex d =
                    b.times(b).plus(power.times(power.plus(-1)).times(-noise)).sqrt();
            Complex lesser = b.plus(d.times(-1));
            Complex g = lesser.over(b.plus(d));
            Complex decay = d.times(-years).exp();
            Complex rest = g.times(decay).times(-1).plus(1);
            Complex ofLevel = lesser.times(years)
                    .plus(rest.over(g.times(-1).plus(1)).log().times(-2));
            Complex ofStart = lesser.times(decay.times(-1).plus(1)).over(rest);
            return ofLevel.times(speed * level / noise).plus(ofStart.times(start / noise));
        }

        /** Andersen's quadratic-exponential scheme. */
        @Override
        public double[] logPath(double[] years, SplittableRandom random) {
            double[] path = new double[years.length];
            double log = 0;
            double variance = start;
            for (int t = 0; t < path.length; t++) {
                double span = years[t] - (t == 0 ? 0 : years[t - 1]);
                int steps = (int) Math.ceil(span / LONGEST_STEP);
                double step = span / steps;
                double decay = Math.exp(-speed * step);
                for (int n = 0; n < steps; n++) {
                    double next = nextVariance(variance, decay, random);
                    double integral = step * (variance + next) / 2;
                    double shock = (next - variance - speed * (level * step - integral)) / volOfVol;
                    double own = Math.sqrt((1 - correlation * correlation) * integral) * random.nextGaussian();
                    log += correlation * shock + own - integral / 2;
                    variance = next;
                }
                path[t] = log;
            }
            return path;
        }

        private double nextVariance(double variance, double decay, SplittableRandom random) {
            double mean = level + (variance - level) * decay;
            double spread = volOfVol * volOfVol * (1 - decay) / speed * (variance * decay + level * (1 - decay) / 2);
            double ratio = spread / (mean * mean);
            if (ratio > MOST_QUADRATIC) {
                double positive = 2 / (ratio + 1);
                return random.nextDouble() < positive ? mean / positive * random.nextExponential() : 0;
            }
            double square = 2 / ratio - 1 + Math.sqrt(2 / ratio * (2 / ratio - 1));
            double root = Math.sqrt(square) + random.nextGaussian();
            return mean / (1 + square) * root * root;
        }
    }

    private record Complex(double re, double im) {
        Complex plus(Complex other) {
            return new Complex(re + other.re, im + other.im);
        }

        Complex plus(double real) {
            return new Complex(re + real, im);
        }

        Complex times(Complex other) {
            return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
        }

        Complex times(double real) {
            return new Complex(re * real, im * real);
        }

        Complex over(Complex other) {
            return times(new Complex(other.re, -other.im)).times(1 / (other.re * other.re + other.im * other.im));
        }

        Complex exp() {
            return new Complex(Math.cos(im), Math.sin(im)).times(Math.exp(re));
        }

        Complex log() {
            return new Complex(Math.log(Math.hypot(re, im)), Math.atan2(im, re));
        }

        Complex sqrt() {
            return log().times(0.5).exp();
        }
    }
}
