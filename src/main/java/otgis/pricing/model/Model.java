package otgis.pricing.model;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.measure.Measure;
import otgis.numeric.Lazy;
import otgis.pricing.OptionQuote;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.Contract;
import otgis.pricing.trade.Flows;
import otgis.result.PathResult;

/** A calibrated law of prices, which is a Markov chain on a grid. Dates go by their numbers. */
public abstract sealed class Model permits PointModel, CellModel {
    /** Takes the notes that nobody reads, so that no work is spent on them. */
    public static final Consumer<String> NO_NOTES = note -> {};

    final GridMarket market;
    final PathResult paths;

    private final Lazy<VolatilityShifts> shifts = new Lazy<>(() -> new VolatilityShifts(wholeChain(), reference()));

    /** The model to which {@link #observing} added dates to make this one, if it did. A shift of volatilities acts on that. */
    private @Nullable Model origin;

    Model(GridMarket market, PathResult paths) {
        this.market = market;
        this.paths = paths;
    }

    /**
     * A model that was calibrated earlier.
     *
     * @param cellEdges as {@link #cellEdges} gave them
     */
    public static Model of(GridMarket market, PathResult paths, double @Nullable [] cellEdges) {
        return cellEdges == null
                ? new PointModel(market, paths)
                : new CellModel(market, paths, Cells.withEdges(cellEdges));
    }

    /** The edges of the cells whose middles are the grid's points, or null if prices take only those points. */
    public abstract double @Nullable [] cellEdges();

    public GridMarket market() {
        return market;
    }

    /** The solve, whose points are prices. */
    public PathResult paths() {
        return paths;
    }

    /**
     * Today's value of a trade.
     *
     * @param dates those that the trade sees, rising
     * @param notes receives what was approximated, and whether much of the value rests on prices beyond the quoted strikes
     */
    public double price(Contract contract, int[] dates, Consumer<String> notes) {
        return new ContractPricing(this, new Chain(market, paths, dates), notes, null).price(contract);
    }

    /** The same for a trade that sees all the dates, without the notes. */
    public double price(Contract contract) {
        return price(contract, IntStream.range(0, paths.getDates()).toArray(), NO_NOTES);
    }

    /**
     * The model with those of these dates that it lacks, which must lie between today and its last date. Nothing is calibrated.
     *
     * @param notes receives a warning for each step that the new dates change much
     */
    public Model observing(Collection<LocalDate> days, Consumer<String> notes) {
        List<LocalDate> own = market.market().dates();
        List<LocalDate> added = days.stream()
                .filter(day -> !own.contains(day))
                .distinct()
                .sorted()
                .toList();
        if (added.isEmpty()) {
            return this;
        }
        Observation observation = new Observation(market, wholeChain(), added);
        if (!notes.equals(NO_NOTES)) {
            observation.notes().forEach(notes);
        }
        Model observed =
                of(observation.market, MarkovPaths.ofSteps(paths, observation.market, observation.steps), cellEdges());
        observed.origin = this;
        return observed;
    }

    /** How many of its dates were added after its calibration. */
    public int addedDates() {
        return origin == null ? 0 : paths.getDates() - origin.paths.getDates() + origin.addedDates();
    }

    /** The number of one of the model's dates. */
    public int number(LocalDate date) {
        return market.market().dates().indexOf(date);
    }

    /** The market on one of the model's dates. */
    public Slice slice(LocalDate date) {
        return market.market().slices().get(number(date));
    }

    /** The moves between all the model's dates. */
    Chain wholeChain() {
        return new Chain(market, paths, IntStream.range(0, paths.getDates()).toArray());
    }

    /** How the model follows the implied volatilities. It is found once, when it is first needed. */
    VolatilityShifts volatilityShifts() {
        return origin == null ? shifts.get() : origin.volatilityShifts();
    }

    /** The model with other laws of its steps, which are given as {@link Chain#steps} has them, over the calibrated dates. */
    Model withSteps(double[][][] steps) {
        if (origin != null) {
            return origin.withSteps(steps).observing(market.market().dates(), NO_NOTES);
        }
        return like(market, MarkovPaths.ofSteps(paths, market, steps));
    }

    /** The same law of price over forward, for pricing in a market whose spot, forwards and options are all scaled. */
    Model atSpotTimes(double factor) {
        TermStructure own = market.market();
        List<Slice> slices =
                own.slices().stream().map(slice -> scaled(slice, factor)).toList();
        TermStructure moved = new TermStructure(slices, own.today(), factor * own.spot(), List.of(), List.of());
        return like(new GridMarket(moved, moved, market.grid()), paths);
    }

    private static Slice scaled(Slice slice, double factor) {
        List<OptionQuote> quotes = slice.quotes().stream()
                .map(quote -> new OptionQuote(
                        quote.root(),
                        quote.expiry(),
                        factor * quote.strike(),
                        quote.call(),
                        factor * quote.bid(),
                        factor * quote.ask()))
                .toList();
        return new Slice(slice.expiry(), factor * slice.forward(), slice.discount(), quotes);
    }

    /** A model of the same kind on the same grid. */
    private Model like(GridMarket other, PathResult law) {
        return of(other, law, cellEdges());
    }

    /** Finds again the reference that the model was calibrated near. */
    abstract Reference reference();

    public abstract Measure law(int date);

    /** The mean of what an option pays on a date, whether or not it is quoted. */
    public abstract double meanPayoff(int date, OptionQuote option);

    /** Paths of prices. The same seed gives the same paths. */
    public abstract List<double[]> sample(int count, long seed);

    /**
     * The means over a chain's dates, on nodes that suit a claim.
     *
     * @param barriers the levels at which the claim is knocked in or out
     */
    abstract Expectations expectations(Chain chain, Flows claim, List<Double> barriers, Consumer<String> notes);
}
