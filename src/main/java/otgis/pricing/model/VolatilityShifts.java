package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;
import otgis.pricing.OptionQuote;
import otgis.pricing.grid.Grids;
import otgis.pricing.internal.Black;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/**
 * The derivative of a calibration in each expiry's implied volatilities. It has two parts, as the calibration has. The reference
 * follows the shifted smile. Then the least change in entropy makes the model's own volatilities rise by as much on that expiry,
 * and stay on the others. It is immutable, and serves every trade.
 */
final class VolatilityShifts {
    /** The reference is differentiated over this rise in volatility, at which neither rounding nor curvature shows. */
    private static final double RISE = 1e-6;
    /** The volatilities are held at strikes that lie this share of the grid's points apart, or more. Smiles are smooth between. */
    private static final double PIN_SPACING = 0.025;
    /**
     * A shift moves the reference's steps over so many later expiries. The little that it moves those beyond, in their tails,
     * counts with a later shift. So time and memory grow with the expiries and not with their square, and the sum is right.
     */
    private static final int REACH = 2;
    /**
     * On the scaled diagonal of the pins' matrix. Where quotes lie on the edge of arbitrage no martingale can follow a shift, and
     * this keeps the response to it finite.
     */
    private static final double RIDGE = 1e-8;

    /**
     * An option whose implied volatility the model must follow.
     *
     * @param payoffs at the grid's points, over the forward
     * @param vega of the model's price of it, in the same unit
     */
    private record Pin(int date, double[] payoffs, double vega) {}

    private final Chain chain;
    private final TermStructure market;
    private final LocalDate today;
    private final Response response;
    /** The numbers of the dates that have quotes. */
    private final int[] expiries;

    private final List<Pin> pins = new ArrayList<>();
    private final double[] scales;
    private final SymmetricMatrix matrix;
    private final List<Response.Tilt> tilts = new ArrayList<>();
    private final double[] sizes;

    /** @param chain over all the model's dates, in a market whose quote date is known */
    VolatilityShifts(Chain chain, Reference reference) {
        this.chain = chain;
        this.market = chain.market;
        this.today = Objects.requireNonNull(market.today());
        this.response = new Response(chain);
        this.expiries =
                Indices.where(chain.dates(), t -> !chain.slices.get(t).quotes().isEmpty());
        Arrays.stream(expiries).forEach(this::addPins);
        this.scales = new double[pins.size()];
        this.matrix = new SymmetricMatrix(pins.size());
        factor();
        addTilts(reference);
        this.sizes = tilts.stream().mapToDouble(Response.Tilt::size).toArray();
    }

    int expiries() {
        return expiries.length;
    }

    /** How much a path's probability changes, relatively, for each unit of an expiry's volatilities. */
    double size(int expiry) {
        return sizes[expiry];
    }

    /** For each date, the laws of the steps into it after a small rise in one expiry's volatilities. */
    double[][][] steps(int expiry, double rise) {
        return IntStream.range(0, chain.dates())
                .mapToObj(date -> tilts.get(expiry).steps(date, rise))
                .toArray(double[][][]::new);
    }

    private void addPins(int date) {
        Slice slice = chain.slices.get(date);
        List<OptionQuote> bidFor =
                slice.quotes().stream().filter(quote -> quote.bid() > 0).toList();
        double next = 0;
        for (OptionQuote quote : bidFor) {
            int point = Grids.nearest(chain.grid, slice.moneyness(quote));
            if (point >= next) {
                double[] payoffs = Doubles.mapped(chain.grid, x -> quote.payoff(slice.forward() * x) / slice.forward());
                double value = FAST.dot(payoffs, chain.laws[date], 0, payoffs.length);
                pins.add(new Pin(date, payoffs, vega(slice, quote, value)));
                next = point + PIN_SPACING * chain.grid.length;
            }
        }
    }

    /** Black's vega of an option that is out of the money and has this value, both over the discounted forward. */
    private double vega(Slice slice, OptionQuote option, double value) {
        double strike = slice.moneyness(option);
        double deviation = Black.deviation(strike, value);
        if (!(deviation > 0)) {
            return 0;
        }
        double d1 = deviation / 2 - Math.log(strike) / deviation;
        return Math.exp(-d1 * d1 / 2) * Math.sqrt(TermStructure.years(today, slice.expiry()) / (2 * Math.PI));
    }

    /** Factorises the derivatives of the pins' values in their multipliers, scaled to a diagonal of 1. */
    private void factor() {
        for (int a = 0; a < pins.size(); a++) {
            Pin pin = pins.get(a);
            double[][] ofPoints = new double[pin.date + 1][chain.grid.length];
            ofPoints[pin.date] = pin.payoffs;
            double[][] changes = response.to(noGains(pin.date + 1), ofPoints).lawChanges();
            double own = change(pin, changes);
            scales[a] = own > Double.MIN_NORMAL ? 1 / Math.sqrt(own) : 0;
            for (int b = 0; b < a; b++) {
                matrix.set(b, a, scales[a] * change(pins.get(b), changes) * scales[b]);
            }
            matrix.set(a, a, 1 + RIDGE);
        }
        matrix.factor(RIDGE / 2, new Workers(1, Chain::checkpoint));
    }

    /** Raises the expiries one after another, and takes each one's gains from what it adds to the reference's change. */
    private void addTilts(Reference reference) {
        Map<OptionQuote, OptionQuote> raised = raisedQuotes();
        Map<Integer, double[][]> latestCosts = new HashMap<>();
        for (int e = 0; e < expiries.length; e++) {
            LocalDate day = chain.slices.get(expiries[e]).expiry();
            Reference shifted = reference.shifted(market.withQuotes(slice -> slice.quotes().stream()
                    .map(quote -> quote.expiry().isAfter(day) ? quote : raised.getOrDefault(quote, quote))
                    .toList()));
            double[][][] gains = noGains(chain.dates());
            for (int t = e == 0 ? 0 : end(e - 1); t < end(e + REACH); t++) {
                double[][] before = latestCosts.computeIfAbsent(t, date -> costs(reference, date));
                double[][] after = costs(shifted, t);
                gains[t] = gain(before, after);
                latestCosts.put(t, after);
            }
            tilts.add(pinned(gains, expiries[e]));
        }
    }

    /** The date after the steps that an expiry's quotes shape. The last expiry shapes all that follow it. */
    private int end(int expiry) {
        return expiry + 1 < expiries.length ? expiries[expiry] + 1 : chain.dates();
    }

    /** Each quote with its bid and ask at a slightly higher volatility. */
    private Map<OptionQuote, OptionQuote> raisedQuotes() {
        Map<OptionQuote, OptionQuote> raised = new HashMap<>();
        for (Slice slice : chain.slices) {
            Chain.checkpoint();
            double unit = slice.discount() * slice.forward();
            for (OptionQuote quote : slice.quotes()) {
                double bid = quote.bid() + RISE * unit * vega(slice, quote, quote.bid() / unit);
                double ask = quote.ask() + RISE * unit * vega(slice, quote, quote.ask() / unit);
                raised.put(quote, quote.withBand(bid, ask));
            }
        }
        return raised;
    }

    private double[][] costs(Reference reference, int date) {
        Chain.checkpoint();
        return date == 0
                ? new double[][] {reference.openingCosts()}
                : IntStream.range(0, chain.grid.length)
                        .mapToObj(point -> reference.costs(date, point))
                        .toArray(double[][]::new);
    }

    private static double[][] gain(double[][] costsBefore, double[][] costsAfter) {
        double[][] gain = new double[costsBefore.length][costsBefore[0].length];
        for (int i = 0; i < gain.length; i++) {
            FAST.difference(1 / RISE, costsBefore[i], costsAfter[i], gain[i], 0, gain[i].length);
        }
        return gain;
    }

    /** The response to the reference's gains, with the multipliers that move the pins of this date alone, each by its vega. */
    private Response.Tilt pinned(double[][][] gains, int date) {
        double[][] ofPoints = new double[chain.dates()][chain.grid.length];
        double[][] changes = response.to(gains, ofPoints).lawChanges();
        double[] multipliers = Doubles.of(pins.size(), a -> {
            Pin pin = pins.get(a);
            return scales[a] * ((pin.date == date ? pin.vega : 0) - change(pin, changes));
        });
        matrix.solve(multipliers);
        for (int a = 0; a < multipliers.length; a++) {
            Pin pin = pins.get(a);
            FAST.addScaled(scales[a] * multipliers[a], pin.payoffs, ofPoints[pin.date], 0, chain.grid.length);
        }
        return response.to(gains, ofPoints);
    }

    private static double change(Pin pin, double[][] lawChanges) {
        return FAST.dot(pin.payoffs, lawChanges[pin.date], 0, pin.payoffs.length);
    }

    private static double[][][] noGains(int dates) {
        double[][][] gains = new double[dates][][];
        Arrays.fill(gains, Response.NO_GAIN);
        return gains;
    }
}
