package otgis.pricing.hedge;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.Lazy;
import otgis.numeric.Order;
import otgis.pricing.OptionQuote;
import otgis.pricing.internal.Envelope;

/**
 * Finds at which prices of one date a hedge that was made for a grid falls short.
 *
 * <p>On the grid, each state has a line that covers what is owed at the date's points. The leak at a price is the most by which what
 * is really owed there exceeds any state's line and spare money. Cash would have to cover the greatest leak of every date in full.
 * Options that pay each leak cost only its mean, and leave the hedge with the cash that it needs on the grid.
 *
 * <p>Leaks only choose options, so they are sampled and not proved.
 */
final class Leaks {
    /** Each cell of the grid is sampled in so many parts. */
    private static final int PARTS = 4;

    /** A bend lies at least this share of the forward above the one before, so that a solve can tell them apart. */
    private static final double LEAST_GAP = 1e-8;

    private final GridHedge onGrid;
    private final int date;

    /** The prices at which the leak is listed, and those at which it is tried. */
    private final double[] knots;

    private final double[] samples;

    /** From each start, what the step itself pays at each sample. */
    private final double[][] paid;

    /** The leak at each sample so far. */
    private final double[] leaks;

    private Leaks(Exposure exposure, GridHedge onGrid, int date) {
        this.onGrid = onGrid;
        this.date = date;
        Prices prices = exposure.prices;
        double[] strikes = prices.market().slices().get(date).quotes().stream()
                .mapToDouble(OptionQuote::strike)
                .toArray();
        double[] bends = Doubles.scaled(prices.forward(date), bends(onGrid.grid));
        this.knots = Knots.within(prices.top(date), bends, strikes);
        this.samples = Knots.within(prices.top(date), knots, onGrid.points(date), exposure.places, kinks());
        this.paid = onGrid.paid(date, samples);
        this.leaks = new double[samples.length];
    }

    /**
     * The leak of a date.
     *
     * @param real the needs of that date at all prices; null if it is the last
     */
    static Profile on(int date, Exposure exposure, GridHedge onGrid, @Nullable Stage real, Runnable checkpoint) {
        Leaks found = new Leaks(exposure, onGrid, date);
        for (int node = 0; node < onGrid.lattice(date).size(); node++) {
            checkpoint.run();
            found.addFrom(node, real);
        }
        return found.profile();
    }

    /** For a grid, the rising values of price over forward between which, and its date's strikes, a leak is linear. */
    static double[] bends(double[] grid) {
        DoubleStream.Builder points = DoubleStream.builder().add(0);
        double last = 0;
        for (int cell = 1; cell < grid.length; cell++) {
            for (int part = PARTS - 1; part >= 0; part--) {
                double point = grid[cell] - (grid[cell] - grid[cell - 1]) * part / PARTS;
                if (point >= last + LEAST_GAP) {
                    points.add(point);
                    last = point;
                }
            }
        }
        return points.build().toArray();
    }

    /** The prices at which the step's payoff has a kink, from any start. */
    private double[] kinks() {
        return onGrid.returns(date).stream()
                .flatMap(sum -> sum.returns().bends().stream())
                .filter(bend -> bend.kink() > 0)
                .flatMapToDouble(bend -> Arrays.stream(onGrid.points(date - 1)).map(start -> bend.from() * start))
                .toArray();
    }

    /** Adds the leaks of the states with one memory. */
    private void addFrom(int node, @Nullable Stage real) {
        Lazy<double[]> later = new Lazy<>(() -> Doubles.mapped(samples, onGrid.owed(date, node, real)));
        double[] means = onGrid.means(date);
        for (int i = 0; i < means.length; i++) {
            if (Double.isInfinite(onGrid.spare(date, node, i))) {
                continue;
            }
            double[] owed = paid[i].clone();
            FAST.addScaled(1, later.get(), owed, 0, owed.length);
            Envelope negative = onGrid.envelope(date, node, i);
            double money = onGrid.spare(date, node, i) - negative.valueAt(means[i]);
            double slope = slope(negative, means[i], owed);
            int own = Order.firstAbove(samples, means[i]) - 1;
            int end = onGrid.isEnd(date, i) ? own + 1 : samples.length;
            for (int k = onGrid.isEnd(date, i) ? own : 0; k < end; k++) {
                leaks[k] = Math.max(leaks[k], owed[k] - money - slope * (samples[k] - means[i]));
            }
        }
    }

    /** At a corner of the grid's envelope many lines would do, and the one that is nearest to the real one leaks least. */
    private double slope(Envelope negative, double mean, double[] owed) {
        double left = -negative.slopeAt(Math.nextDown(mean));
        double right = -negative.slopeAt(Math.nextUp(mean));
        if (left == right) {
            return left;
        }
        double real = -new Profile(samples, owed).negativeEnvelope().slopeAt(mean);
        return Math.max(right, Math.min(real, left));
    }

    /** A sample between two knots raises both. */
    private Profile profile() {
        double[] values = new double[knots.length];
        for (int k = 0; k < samples.length; k++) {
            int below = Order.firstAbove(knots, samples[k]) - 1;
            int above = knots[below] == samples[k] ? below : below + 1;
            values[below] = Math.max(values[below], leaks[k]);
            values[above] = Math.max(values[above], leaks[k]);
        }
        return new Profile(knots, values);
    }
}
