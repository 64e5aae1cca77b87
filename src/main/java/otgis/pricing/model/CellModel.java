package otgis.pricing.model;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Memory;
import otgis.pricing.OptionQuote;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.market.Slice;
import otgis.pricing.trade.Trade;
import otgis.result.PathResult;

/** A model of real prices: a Markov chain of {@link Cells}, with each date's price spread evenly over its cell. */
final class CellModel extends Model {
    /** About what a sampled path takes beside its prices. */
    private static final int BYTES_PER_PATH = 32;

    private final Cells cells;

    CellModel(GridMarket market, PathResult paths, Cells cells) {
        super(market, paths);
        this.cells = cells;
    }

    /** The cells are cut at the date's strikes, so that this law gives each quote the model's own price. */
    @Override
    public Measure law(int date) {
        Slice slice = market.market().slices().get(date);
        double[] strikes = slice.quotes().stream()
                .mapToDouble(OptionQuote::strike)
                .sorted()
                .toArray();
        Pieces pieces = new Pieces(cells, slice.forward(), strikes);
        return Measure.of(
                Support.points(pieces.middles), pieces.masses(1, paths.law(date).getWeights()));
    }

    @Override
    public double meanPayoff(int date, OptionQuote option) {
        Slice slice = market.market().slices().get(date);
        double[] masses = paths.law(date).getWeights();
        return IntStream.range(0, masses.length)
                .mapToDouble(cell -> masses[cell] * cells.meanPayoff(slice, option, cell))
                .sum();
    }

    @Override
    public List<double[]> sample(int count, long seed) {
        if (count < 0) {
            throw new BadInputException("sample needs a number of paths that is not negative, but got " + count);
        }
        int dates = paths.getDates();
        Memory.require(
                (double) count * (BYTES_PER_PATH + Double.BYTES * dates),
                "a sample of " + count + " paths",
                "Draw fewer");
        Chain chain = new Chain(market, paths, IntStream.range(0, dates).toArray());
        return List.of(new Sampler(chain, cells).random(count, seed));
    }

    @Override
    double mean(Trade payoff, Chain chain, Consumer<String> notes) {
        return new CellPricing(payoff, chain, cells, notes).mean();
    }
}
