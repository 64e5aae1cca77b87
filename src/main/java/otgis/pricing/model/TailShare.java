package otgis.pricing.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import otgis.numeric.Text;
import otgis.pricing.grid.Grids;
import otgis.pricing.market.Slice;
import otgis.pricing.trade.Trade;

/**
 * How much of a payoff's mean comes from beyond the quoted strikes: the change in it if every price out there is put back on the
 * outermost strike. It is estimated on paths that are drawn through the tails, and they are the same in every run.
 */
final class TailShare {
    /** A share above this gets a note. */
    private static final double NOTABLE = 0.1;
    /** So many paths find a share to within about a tenth of itself. */
    private static final int PATHS = 2000;
    /** With many dates there are fewer paths, which have this many prices together. */
    private static final int MOST_PRICES = 100_000;
    /** Ordinary paths that tell whether a payoff takes both signs, and how large it then is. */
    private static final int ORDINARY_PATHS = 200;

    private final Trade payoff;
    private final Chain chain;
    private final SplittableRandom random = new SplittableRandom(0);
    /** The grid's points at the outermost strikes. */
    private final int lowest;

    private final int highest;

    private TailShare(Trade payoff, Chain chain, DoubleSummaryStatistics strikes) {
        this.payoff = payoff;
        this.chain = chain;
        this.lowest = Grids.nearest(chain.grid, strikes.getMin());
        this.highest = Grids.nearest(chain.grid, strikes.getMax());
    }

    /** A sentence, if the share is notable. The strikes are those of the payoff's own dates, if any of them has quotes. */
    static Optional<String> note(Trade payoff, Chain chain, double mean) {
        boolean seesQuotes =
                chain.slices.stream().anyMatch(slice -> !slice.quotes().isEmpty());
        List<Slice> slices = seesQuotes ? chain.slices : chain.market.slices();
        DoubleSummaryStatistics strikes = Cells.strikes(slices);
        TailShare tails = new TailShare(payoff, chain, strikes);
        double share = Math.abs(tails.change()) / Math.max(Math.abs(mean), tails.sizeIfOfBothSigns());
        if (!(share > NOTABLE)) {
            return Optional.empty();
        }
        return Optional.of("About " + Math.round(100 * Math.min(share, 1)) + "% of the price of " + payoff.name()
                + " comes from beyond the quoted strikes, which run from " + Text.rough(strikes.getMin()) + " to "
                + Text.rough(strikes.getMax()) + " times the forward. The model extrapolates there.");
    }

    /** Each path is drawn through one date's point beyond the strikes, which is picked by the root of its mass. */
    private double change() {
        int size = chain.grid.length;
        double[] roots = new double[chain.dates() * size];
        Arrays.setAll(roots, k -> isBeyond(k % size) ? Math.sqrt(chain.laws[k / size][k % size]) : 0);
        double[] sums = Sampler.sumsBefore(roots);
        double total = sums[roots.length];
        int count = Math.min(PATHS, MOST_PRICES / chain.dates());
        double change = 0;
        for (int n = 0; n < count && total > 0; n++) {
            int pick = Sampler.reaching(sums, (n + 0.5) / count * total);
            int[] path = through(pick / size, pick % size);
            int[] inside = Arrays.stream(path)
                    .map(point -> Math.max(lowest, Math.min(point, highest)))
                    .toArray();
            double difference = paid(path) - paid(inside);
            // A path can be picked at each of its points beyond the strikes, so its weight is shared among them.
            double excess = IntStream.range(0, path.length)
                    .filter(t -> isBeyond(path[t]))
                    .mapToDouble(t -> count / total / roots[t * size + path[t]])
                    .sum();
            change += Double.isFinite(difference) ? difference / excess : 0;
        }
        return change;
    }

    /** A swap is worth about 0, so its share is taken of the mean size of what it pays. */
    private double sizeIfOfBothSigns() {
        double gains = 0;
        double losses = 0;
        for (int n = 0; n < ORDINARY_PATHS; n++) {
            double paid = paid(through(0, Sampler.draw(chain.laws[0], random)));
            gains += paid > 0 ? paid : 0;
            losses += paid < 0 ? -paid : 0;
        }
        return 2 * Math.min(gains, losses) / ORDINARY_PATHS;
    }

    /** A path of the model, given its point on one date. */
    private int[] through(int date, int point) {
        Chain.checkpoint();
        int[] path = new int[chain.dates()];
        path[date] = point;
        for (int t = date + 1; t < path.length; t++) {
            path[t] = Sampler.draw(chain.steps[t][path[t - 1]], random);
        }
        double[] origins = new double[chain.grid.length];
        for (int t = date - 1; t >= 0; t--) {
            for (int i = 0; i < origins.length; i++) {
                origins[i] = chain.laws[t][i] * chain.steps[t + 1][i][path[t + 1]];
            }
            path[t] = Sampler.draw(origins, random);
        }
        return path;
    }

    private double paid(int[] path) {
        double[] prices = new double[path.length];
        Arrays.setAll(prices, t -> chain.points[t][path[t]][0]);
        return payoff.at(prices);
    }

    private boolean isBeyond(int point) {
        return point < lowest || point > highest;
    }
}
