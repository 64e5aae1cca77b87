package otgis.pricing.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import otgis.numeric.Text;
import otgis.numeric.Zeros;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.Claim;
import otgis.pricing.trade.Contract;
import otgis.pricing.trade.Leg;

/** The derivatives of one trade's price, as differences between its prices under slightly changed models. */
public final class Greeks {
    /**
     * The spot moves by this share of the deviation of the trade's first date. That spans several cells, whose edges would show
     * in a shorter move, and differences on five points still leave only about 1e-4 of a derivative.
     */
    private static final double FINEST_MOVE = 0.25;
    /** A first date that is very near need not matter to the price, so this share of the last date's deviation is tried first. */
    private static final double USUAL_MOVE = 0.1;
    /** No move is longer, so that two of them leave the spot well above 0. */
    private static final double LONGEST_MOVE = 0.1;
    /** A move is too long if the differences of third and fourth order exceed this share of those of first and second order. */
    private static final double ROUGH = 0.02;
    /** A difference under this share of the price is rounding. */
    private static final double ROUNDING = 1e-12;

    /** A rise in volatility changes the paths' probabilities by about this share, at which the price is linear in it to 1e-3. */
    private static final double TILT = 3e-4;
    /** A simulated price moves only as its paths change their cells, so it needs this much, and to both sides. */
    private static final double SIMULATED_TILT = 0.03;
    /** The rise where the paths hardly answer to it. */
    private static final double GREATEST_RISE = 5e-3;

    /** The first two derivatives in the spot. */
    public record InSpot(double delta, double gamma) {}

    /** What the price gains as the spot falls by some share, and as it rises by the same. */
    private record Gains(double fallen, double risen) {}

    private final Model model;
    private final TermStructure market;
    private final Contract contract;
    private final int[] dates;
    private final Consumer<String> notes;
    /** What the first pricing leaves for those at shifted volatilities, so that they need not carry the trade's statistics. */
    private final Map<Leg, ToDoubleFunction<Chain>> tangents = new HashMap<>();

    private final double price;

    /** Prices the trade over the model's dates of these numbers. */
    public Greeks(Model model, Contract contract, int[] dates, Consumer<String> notes) {
        this.model = model;
        this.market = model.market().market();
        this.contract = contract;
        this.dates = dates;
        this.notes = notes;
        this.price = priceByTangents(model, notes);
    }

    public double price() {
        return price;
    }

    /** Central differences on five points. Their move is halved for as long as the price bends too sharply for it. */
    public InSpot inSpot() {
        double[] deviations = market.deviations();
        double spacing = Diffusion.spacingAtTheForward(model.market().grid());
        double finest = Math.max(FINEST_MOVE * deviations[dates[0]], spacing);
        double move = Math.min(Math.max(finest, USUAL_MOVE * deviations[dates[dates.length - 1]]), LONGEST_MOVE);
        if (model instanceof PointModel) {
            notes.accept(
                    "On a grid of your own a price moves in steps with the spot, so delta and gamma are rough. They are"
                            + " differences over moves of " + Text.rough(100 * move) + "%.");
        }
        Gains far = gains(2 * move);
        while (true) {
            Gains near = gains(move);
            double first = (near.risen - near.fallen) / 2;
            double second = near.risen + near.fallen;
            double third = (far.risen - far.fallen) / 2 - 2 * first;
            double fourth = far.risen + far.fallen - 4 * second;
            double allowed = ROUGH * (Math.abs(first) + Math.abs(second)) + ROUNDING * Math.abs(price);
            if (Math.abs(third) + Math.abs(fourth) <= allowed || move <= finest) {
                double step = move * market.spot();
                return new InSpot(
                        beyondRounding(first - third / 6) / step, beyondRounding(second - fourth / 12) / (step * step));
            }
            far = near;
            move /= 2;
        }
    }

    private Gains gains(double move) {
        return new Gains(gainAtSpotTimes(1 - move), gainAtSpotTimes(1 + move));
    }

    /** The derivative in each expiry's implied volatilities. */
    public List<Double> vegas() {
        VolatilityShifts shifts = model.volatilityShifts();
        if (isSimulated()) {
            notes.accept(
                    "The risk of a simulated price takes the same paths for each shift. It can be a few per cent off,"
                            + " and gamma more if the payoff jumps.");
        }
        return IntStream.range(0, shifts.expiries())
                .mapToObj(expiry -> Zeros.unsigned(vega(shifts, expiry)))
                .toList();
    }

    private double vega(VolatilityShifts shifts, int expiry) {
        double rise = Math.min((isSimulated() ? SIMULATED_TILT : TILT) / shifts.size(expiry), GREATEST_RISE);
        double raised = gainWith(shifts.steps(expiry, rise));
        if (isSimulated()) {
            return beyondRounding(raised - gainWith(shifts.steps(expiry, -rise))) / (2 * rise);
        }
        return beyondRounding(raised) / rise;
    }

    private boolean isSimulated() {
        return model instanceof CellModel
                && dates.length > CellPricing.MOST_LISTED_DATES
                && contract.legs().stream()
                        .anyMatch(leg -> leg.claim() instanceof Claim.Written written
                                && written.function().isOfWholePath());
    }

    private double gainAtSpotTimes(double factor) {
        return model.atSpotTimes(factor).price(contract, dates, Model.NO_NOTES) - price;
    }

    private double gainWith(double[][][] steps) {
        return priceByTangents(model.withSteps(steps), Model.NO_NOTES) - price;
    }

    private double priceByTangents(Model under, Consumer<String> reader) {
        return new ContractPricing(under, new Chain(under.market, under.paths, dates), reader, tangents)
                .price(contract);
    }

    private double beyondRounding(double difference) {
        return Math.abs(difference) > ROUNDING * Math.abs(price) ? difference : 0;
    }
}
