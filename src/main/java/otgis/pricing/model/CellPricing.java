package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.numeric.Doubles;
import otgis.numeric.Text;

/**
 * Means under a model on cells. Its nodes are the cells, cut at a payoff's {@link Levels}. They are cut again wherever a sum over
 * one date's prices meets a break that depends on the path, as that of a forward start does.
 */
final class CellPricing extends Expectations {
    /** The paths of more dates are too many to list. */
    static final int MOST_LISTED_DATES = 3;
    /** The search for breaks ends after so many paths, more than the cells have. Only a function that is rough all over needs them. */
    private static final long MOST_SEARCHED_PATHS = 15_000_000;
    /** Over so few dates a statistic saves no work. */
    private static final int FEW_DATES = 2;
    /** A simulation has so many batches, whose scatter gives its error. Together they have about so many prices. */
    private static final int BATCHES = 16;

    private static final int SIMULATED_PRICES = 4_000_000;

    /** The multiples of this number spread most evenly between whole numbers. */
    private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

    private final Cells cells;
    private final Consumer<String> notes;
    private final Levels levels;
    private final Pieces[] pieces;
    /** The rows of the latest even date and of the latest odd one, since no pass goes to and fro between more. */
    private final double[][][] rows = new double[2][][];

    private final int[] rowsDates = {-1, -1};
    private long listedPaths;

    CellPricing(Chain chain, Cells cells, Levels levels, Consumer<String> notes) {
        super(chain);
        this.cells = cells;
        this.notes = notes;
        this.levels = levels;
        this.pieces = new Pieces[chain.dates()];
        Arrays.setAll(pieces, date -> {
            double[] cuts = date + 1 == pieces.length ? levels.withPartsBetween() : levels.all();
            return new Pieces(cells, chain.forward(date), cuts).sloping(chain.laws[date], levels.jumps());
        });
    }

    @Override
    double[] prices(int date) {
        return pieces[date].middles;
    }

    @Override
    double width(int date, int node) {
        return pieces[date].edges[node + 1] - pieces[date].edges[node];
    }

    @Override
    double[][] rows(int date) {
        int slot = date % 2;
        if (rowsDates[slot] != date) {
            rows[slot] = date == 0
                    ? new double[][] {pieces[0].masses(chain.laws[0])}
                    : new PieceMoves(chain, cells, date).rows(pieces[date - 1], pieces[date]);
            rowsDates[slot] = date;
        }
        return rows[slot];
    }

    @Override
    double mean(int date, double[] masses, DoubleUnaryOperator function) {
        return pieces[date].mean(masses, function, () -> true);
    }

    @Override
    double ofEnd(PathFunction function, boolean fewStates) {
        if (carriesStatistics(function)) {
            return new StatisticPricing(this, notes).mean(function, fewStates);
        }
        if (chain.dates() > MOST_LISTED_DATES) {
            return simulated(function);
        }
        return listed(function, new double[chain.dates()], 0, rows(0)[0]);
    }

    @Override
    @Nullable
    ToDoubleFunction<Chain> tangentOfEnd(PathFunction function, boolean fewStates) {
        if (!carriesStatistics(function)) {
            return null;
        }
        ToDoubleFunction<CellPricing> tangent = new StatisticPricing(this, notes).tangent(function, fewStates);
        return other -> tangent.applyAsDouble(new CellPricing(other, cells, levels, notes));
    }

    private boolean carriesStatistics(PathFunction function) {
        return !function.isOfWholePath() && chain.dates() > FEW_DATES;
    }

    /** A function's mean over each of a date's pieces that these masses do not leave out. */
    double[] values(int date, double[] masses, DoubleUnaryOperator function) {
        return pieces[date].values(masses, function);
    }

    @Override
    KeptStatistics kept(List<Statistic> statistics) {
        return new KeptStatistics(chain, statistics, levels.all(), this::scattered);
    }

    /**
     * A statistic that jumps with the size of a move, such as a count of rises, would judge every move within one cell alike. So
     * it reads the new price at a place in its piece that varies evenly with the piece before.
     */
    private Statistic scattered(Statistic statistic) {
        return Statistic.running(
                (double price) -> statistic.start(new double[] {price}), (date, value, before, after) -> {
                    double[] edges = pieces[date + 1].edges;
                    int piece = pieces[date + 1].holding(after);
                    double turns = GOLDEN_SECTION * (1 + date + pieces[date].holding(before));
                    double place = turns - Math.floor(turns);
                    double scattered = edges[piece] + place * (edges[piece + 1] - edges[piece]);
                    return KeptStatistics.updated(statistic, date, value, before, scattered);
                });
    }

    /**
     * The mean of a function, given the prices before a date.
     *
     * @param masses those of the paths with these prices, by their piece on the date
     */
    private double listed(PathFunction function, double[] prices, int date, double[] masses) {
        Pieces own = pieces[date];
        DoubleUnaryOperator given = price -> {
            prices[date] = price;
            if (date + 1 == prices.length) {
                listedPaths++;
                return paid(function, prices);
            }
            int piece = own.holding(price);
            double[] arriving = Doubles.scaled(masses[piece], rows(date + 1)[piece]);
            return listed(function, prices, date + 1, arriving);
        };
        return own.mean(masses, given, () -> listedPaths < MOST_SEARCHED_PATHS);
    }

    private double simulated(PathFunction function) {
        int count = SIMULATED_PRICES / BATCHES / chain.dates();
        Sampler sampler = new Sampler(chain, cells);
        double[] means = new double[BATCHES];
        for (int batch = 0; batch < BATCHES; batch++) {
            for (double[] path : sampler.even(count, batch)) {
                means[batch] += paid(function, path) / count;
            }
        }
        double mean = FAST.sum(means, 0, BATCHES) / BATCHES;
        double squares =
                Arrays.stream(means).map(each -> Math.pow(each - mean, 2)).sum();
        double discount = chain.slices.get(chain.dates() - 1).discount();
        notes.accept(
                "A function of " + chain.dates() + " prices has too many paths to list, so its price is a mean over "
                        + count * BATCHES + " of them, with a standard error of "
                        + Text.rough(discount * Math.sqrt(squares / BATCHES / (BATCHES - 1)))
                        + ". Written with running statistics or as a sum over steps, it needs no simulation.");
        return mean;
    }

    private static double paid(PathFunction function, double[] prices) {
        double[][] path = new double[prices.length][];
        for (int t = 0; t < path.length; t++) {
            path[t] = new double[] {prices[t]};
        }
        return finite(function.apply(path), "on the path", prices);
    }
}
