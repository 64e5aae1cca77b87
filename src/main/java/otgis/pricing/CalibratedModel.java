package otgis.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.ConstraintReport;
import otgis.formulation.GivenWords;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.internal.Black;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.MarketTerms;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;
import otgis.pricing.model.Calibration;
import otgis.pricing.model.Greeks;
import otgis.pricing.model.Model;
import otgis.pricing.saved.ModelDocuments;
import otgis.pricing.saved.SavedInstrument;
import otgis.pricing.saved.SavedModel;
import otgis.pricing.trade.Contract;
import otgis.pricing.trade.Instrument;
import otgis.pricing.trade.TradeText;
import otgis.result.ConstraintResult;
import otgis.result.PathResult;

/** A solved calibration. */
final class CalibratedModel extends PricingResult implements MarketModel, ModelDocuments.Savable {
    /** An option that is worth less than this share of the forward has a price of rounding errors, and so no volatility. */
    private static final double LEAST_OPTION = 1e-15;

    private final SavedModel kept;
    private final Model model;
    /** The instruments' trades by their numbers, without those whose functions a file could not hold. */
    private final Map<Integer, Contract> contracts;

    private final Market whole;

    private CalibratedModel(SavedModel kept, Map<Integer, Contract> contracts) {
        super(kept.model().paths(), kept.model().market(), "calibrate", kept.notes(), kept.seconds());
        this.kept = kept;
        this.model = kept.model();
        this.contracts = contracts;
        this.whole = marketWithInstruments();
    }

    /** The result of a calibration that has just ended. */
    static CalibratedModel solved(Model model, List<Instrument> instruments, Solving solving) {
        List<SavedInstrument> saved = new ArrayList<>();
        Map<Integer, Contract> contracts = new HashMap<>();
        for (Instrument each : instruments) {
            contracts.put(saved.size(), each.contract());
            double price = model.price(each.contract());
            PricedInstrument priced = new PricedInstrument(each.trade().name(), each.bid(), each.ask(), price);
            saved.add(new SavedInstrument(priced, TradeText.of(each.trade())));
        }
        List<LocalDate> dates = model.market().market().dates();
        List<String> notes = notes(model.market(), solving);
        return new CalibratedModel(new SavedModel(model, saved, dates, notes, solving.seconds()), contracts);
    }

    static CalibratedModel read(SavedModel saved) {
        Map<Integer, Contract> contracts = new HashMap<>();
        for (int k = 0; k < saved.instruments().size(); k++) {
            SavedInstrument each = saved.instruments().get(k);
            if (!each.terms().isEmpty()) {
                contracts.put(
                        k,
                        TradeText.parse(each.terms())
                                .contract
                                .called(each.priced().trade()));
            }
        }
        return new CalibratedModel(saved, contracts);
    }

    /** The market has a note for each instrument that it cannot hold, so that whatever is found on it says so. */
    private Market marketWithInstruments() {
        TermStructure terms = model.market().whole();
        List<Instrument> instruments = new ArrayList<>();
        List<String> losses = new ArrayList<>();
        for (int k = 0; k < kept.instruments().size(); k++) {
            PricedInstrument each = kept.instruments().get(k).priced();
            Contract contract = contracts.get(k);
            if (!kept.instrumentsSeeAllDates()) {
                losses.add("This market lacks the instrument '" + each + "', which is quoted over fewer dates.");
            } else if (contract == null) {
                losses.add("This market is that of a saved model, and a file cannot hold a function of yours. So the"
                        + " instrument '" + each + "' counts here only if it is given again.");
            } else {
                instruments.add(new Instrument(contract, contract.on(terms), each.bid(), each.ask()));
            }
        }
        return new Market(terms.noting(List.of(), losses), instruments);
    }

    @Override
    public SavedModel saved() {
        return kept;
    }

    @Override
    public Market getMarket() {
        return whole;
    }

    @Override
    public List<PricedInstrument> getInstruments() {
        return kept.instruments().stream().map(SavedInstrument::priced).toList();
    }

    /** The solve had a stand-in for each instrument. Here it has the instrument's own name, quote and price. */
    @Override
    public List<ConstraintResult> getConstraints() {
        Map<String, PricedInstrument> byStandIn = new HashMap<>();
        for (int k = 0; k < getInstruments().size(); k++) {
            byStandIn.put(Calibration.instrumentName(k), getInstruments().get(k));
        }
        return super.getConstraints().stream()
                .map(constraint -> {
                    PricedInstrument instrument = byStandIn.get(constraint.getName());
                    return instrument == null ? constraint : report(instrument, constraint.getMultiplier());
                })
                .toList();
    }

    private static ConstraintResult report(PricedInstrument instrument, double multiplier) {
        double miss = Math.max(instrument.bid() - instrument.price(), instrument.price() - instrument.ask());
        String band = "in [" + Text.number(instrument.bid()) + ", " + Text.number(instrument.ask()) + "]";
        return ConstraintReport.single(instrument.trade(), band, instrument.price(), Math.max(miss, 0), multiplier);
    }

    @Override
    public MarketModel observing(String... dates) {
        List<String> notes = new ArrayList<>(kept.notes());
        List<LocalDate> days = Arrays.stream(dates).map(MarketTerms::parse).toList();
        Model observed = model.observing(days, notes::add);
        if (observed == model) {
            return this;
        }
        List<SavedInstrument> instruments = new ArrayList<>(kept.instruments());
        contracts.forEach((number, contract) -> {
            double price = observed.price(contract, numbers(observed, kept.instrumentDates()), Model.NO_NOTES);
            instruments.set(number, instruments.get(number).at(price));
        });
        if (!instruments.isEmpty()) {
            notes.add(
                    "The instruments still see only the dates of the calibration, and are listed with their prices over those.");
        }
        List<String> distinct = notes.stream().distinct().toList();
        return new CalibratedModel(
                new SavedModel(observed, instruments, kept.instrumentDates(), distinct, kept.seconds()), contracts);
    }

    @Override
    public Measure law(LocalDate date) {
        Model observed = on(date);
        return observed.law(observed.number(date));
    }

    @Override
    public double price(PathPayoff payoff, List<LocalDate> dates, Consumer<String> approximations) {
        Model observed = model.observing(dates, approximations);
        return observed.price(payoff.contract, numbers(observed, dates), approximations);
    }

    @Override
    public Risk risk(PathPayoff payoff, List<LocalDate> dates, Consumer<String> notes) {
        knownQuoteDate(getExpiries().get(0), "a vega");
        Model observed = model.observing(dates, notes);
        Greeks greeks = new Greeks(observed, payoff.contract, numbers(observed, dates), notes);
        if (!getInstruments().isEmpty()) {
            notes.accept("In this risk the quotes of the model's instruments are not held. They move with the spot and"
                    + " the volatilities, as the model's prices of them do.");
        }
        Greeks.InSpot inSpot = greeks.inSpot();
        return new Risk(
                payoff.toString(),
                getSpot(),
                greeks.price(),
                inSpot.delta(),
                inSpot.gamma(),
                getExpiries(),
                greeks.vegas());
    }

    private static int[] numbers(Model model, List<LocalDate> dates) {
        int[] numbers = dates.stream().mapToInt(model::number).toArray();
        if (numbers.length == 0
                || !Arrays.equals(
                        numbers, Arrays.stream(numbers).sorted().distinct().toArray())) {
            throw new BadInputException("a payoff needs one date or more, each before the next, but got "
                    + (dates.isEmpty() ? "none" : Text.list(dates)));
        }
        return numbers;
    }

    @Override
    public double impliedVolatility(LocalDate date, double strike) {
        Model observed = on(date);
        Slice slice = observed.slice(date);
        OptionQuote option =
                new OptionQuote("", date, GivenWords.positive("the strike", strike), strike >= slice.forward(), 0, 0);
        double mean = observed.meanPayoff(observed.number(date), option);
        double volatility = impliedVolatility(slice, option, slice.discount() * mean);
        return mean < LEAST_OPTION * slice.forward() ? Double.NaN : volatility;
    }

    @Override
    public double impliedVolatility(OptionQuote option, double price) {
        return impliedVolatility(on(option.expiry()).slice(option.expiry()), option, price);
    }

    private double impliedVolatility(Slice slice, OptionQuote option, double price) {
        LocalDate today = knownQuoteDate(option.expiry(), "an implied volatility");
        if (!today.isBefore(option.expiry())) {
            throw new BadInputException("an implied volatility needs a quote date before " + option.expiry()
                    + ", and this chain has " + today);
        }
        double timeValue = (price / slice.discount() - option.payoff(slice.forward())) / slice.forward();
        return Black.deviation(slice.moneyness(option), timeValue)
                / Math.sqrt(TermStructure.years(today, option.expiry()));
    }

    /** The day from which the years of a volatility are counted. */
    private LocalDate knownQuoteDate(LocalDate expiry, String wanted) {
        LocalDate today = market.today();
        if (today == null) {
            throw new BadInputException(wanted + " needs a quote date before " + expiry
                    + ", and this chain has none; give one with readOptionChain's date");
        }
        return today;
    }

    @Override
    public List<double[]> sample(int count, long seed) {
        return model.sample(count, seed);
    }

    /** The model with this date among its own. One date's law needs no note on the steps around it. */
    private Model on(LocalDate date) {
        return model.observing(List.of(date), Model.NO_NOTES);
    }

    @Override
    public String getSize() {
        int added = model.addedDates();
        return super.getSize() + (added == 0 ? "" : "; further dates: " + added);
    }

    @Override
    public String toString() {
        return "a model of " + getSize();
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
        return Support.points(model.market().grid());
    }

    @Override
    public PathResult getPaths() {
        return model.paths();
    }

    @Override
    public @Nullable LocalDate getQuoteDate() {
        return market.today();
    }
}
