package otgis.pricing;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.GivenWords;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.internal.Black;
import otgis.result.ConstraintResult;
import otgis.result.PathResult;
import otgis.result.Status;
import otgis.result.Step;

/** A solved calibration. */
final class CalibratedModel implements MarketModel {
    private final TermStructure market;
    private final double[] grid;
    private final List<PriceBounds.Widening> widenings;
    private final PathResult paths;
    private final ModelPricing pricing;
    private final List<String> notes;
    private final double seconds;

    CalibratedModel(PathMarket market, PathResult paths, Solving solving) {
        this.market = market.market;
        this.grid = market.grid;
        this.widenings = List.copyOf(market.widenings);
        this.paths = paths;
        this.pricing = new ModelPricing(market, paths);
        this.notes = solving.notes().stream().distinct().toList();
        this.seconds = solving.seconds();
    }

    @Override
    public Measure law(LocalDate date) {
        return paths.law(number(date));
    }

    @Override
    public double price(PathPayoff payoff, List<LocalDate> dates, Consumer<String> approximations) {
        int[] numbers = dates.stream().mapToInt(this::number).toArray();
        if (numbers.length == 0
                || !Arrays.equals(
                        numbers, Arrays.stream(numbers).sorted().distinct().toArray())) {
            throw new BadInputException(
                    "a payoff needs one date or more, each before the next, but got " + Text.list(dates));
        }
        return market.slices().get(numbers[numbers.length - 1]).discount()
                * pricing.expectation(payoff, numbers, approximations);
    }

    @Override
    public double impliedVolatility(LocalDate date, double strike) {
        Slice slice = market.slices().get(number(date));
        OptionQuote option =
                new OptionQuote("", date, GivenWords.positive("the strike", strike), strike >= slice.forward(), 0, 0);
        return impliedVolatility(option, slice.discount() * law(date).expectation(option::payoff));
    }

    @Override
    public double impliedVolatility(OptionQuote option, double price) {
        Slice slice = market.slices().get(number(option.expiry()));
        LocalDate today = market.today();
        if (today == null || !today.isBefore(option.expiry())) {
            throw new BadInputException("an implied volatility needs a quote date before " + option.expiry()
                    + ", and this chain has " + (today == null ? "none; give one with readOptionChain's date" : today));
        }
        double timeValue = (price / slice.discount() - option.payoff(slice.forward())) / slice.forward();
        return Black.deviation(slice.moneyness(option), timeValue)
                / Math.sqrt(TermStructure.years(today, option.expiry()));
    }

    @Override
    public List<double[]> sample(int count, long seed) {
        return paths.sample(count, seed);
    }

    private int number(LocalDate date) {
        int number = getDates().indexOf(date);
        if (number < 0) {
            throw new BadInputException(
                    "the model has no date " + date + ", only " + Text.list(getDates()) + ". Add it with observing.");
        }
        return number;
    }

    @Override
    public String toString() {
        return "a model of " + getSize();
    }

    @Override
    public List<LocalDate> getExpiries() {
        return market.expiries();
    }

    @Override
    public List<LocalDate> getDates() {
        return market.dates();
    }

    @Override
    public List<Double> getForwards() {
        return market.forwards();
    }

    @Override
    public List<Double> getDiscounts() {
        return market.discounts();
    }

    @Override
    public Support getMoneyness() {
        return Support.points(grid);
    }

    @Override
    public List<OptionQuote> getQuotes() {
        return market.quotes();
    }

    @Override
    public List<PriceBounds.Widening> getWidenings() {
        return widenings;
    }

    @Override
    public PathResult getPaths() {
        return paths;
    }

    @Override
    public String getKind() {
        return "calibrate";
    }

    @Override
    public String getSize() {
        return paths.getSize() + ", " + getQuotes().size() + " quotes";
    }

    @Override
    public double getSeconds() {
        return seconds;
    }

    @Override
    public List<String> getNotes() {
        return notes;
    }

    @Override
    public Status getStatus() {
        return paths.getStatus();
    }

    @Override
    public String getMethod() {
        return paths.getMethod();
    }

    @Override
    public String getKernel() {
        return paths.getKernel();
    }

    @Override
    public double getEpsilon() {
        return paths.getEpsilon();
    }

    @Override
    public double getCost() {
        return paths.getCost();
    }

    @Override
    public double getObjective() {
        return paths.getObjective();
    }

    @Override
    public double getResidual() {
        return paths.getResidual();
    }

    @Override
    public double getLowerBound() {
        return paths.getLowerBound();
    }

    @Override
    public double getUpperBound() {
        return paths.getUpperBound();
    }

    @Override
    public int getIterations() {
        return paths.getIterations();
    }

    @Override
    public List<Step> getHistory() {
        return paths.getHistory();
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return paths.getConstraints();
    }

    @Override
    public @Nullable LocalDate getQuoteDate() {
        return market.today();
    }
}
