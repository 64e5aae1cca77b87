package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import otgis.error.BadInputException;
import otgis.numeric.Doubles;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/** A model's market and steps with further dates between its own. The law of each of its own dates stays as it is. */
final class Observation {
    /** A note is given if splitting changes the mean size of a step's move by more than this share. */
    private static final double NOTABLE_CHANGE = 0.02;
    /** The steps, their plans and a pricing's copy of them are each one table for each date. */
    private static final int TABLES = 3;

    final GridMarket market;
    /** As {@link Chain#steps} has them. */
    final double[][][] steps;

    private final Chain chain;
    private final double[] grid;

    /**
     * @param chain over all the model's dates
     * @param added rising, and none of them among the model's dates
     */
    Observation(GridMarket own, Chain chain, List<LocalDate> added) {
        this.chain = chain;
        this.grid = chain.grid;
        List<Slice> slices = added.stream().map(this::slice).toList();
        this.market = new GridMarket(with(own.whole(), slices), with(own.market(), slices), grid);
        Memory.require(
                (double) TABLES * Double.BYTES * grid.length * grid.length * added.size(),
                "a model with " + added.size() + " further dates",
                "Observe fewer");
        List<double[][]> all = new ArrayList<>();
        for (int date = 0; date < chain.dates(); date++) {
            all.addAll(Arrays.asList(split(date, added)));
        }
        this.steps = all.toArray(double[][][]::new);
    }

    /**
     * Says if the further dates rest on a doubtful spot, and where the walk through them moves otherwise than the calibrated step
     * did, as it does if that jumps.
     */
    List<String> notes() {
        List<LocalDate> dates = market.market().dates();
        List<String> notes = new ArrayList<>();
        chain.market.noteOnSpot(dates.get(0)).ifPresent(notes::add);
        for (int date = 1; date < chain.dates(); date++) {
            LocalDate from = chain.slices.get(date - 1).expiry();
            LocalDate to = chain.slices.get(date).expiry();
            double[][] walk = steps[dates.indexOf(from) + 1];
            for (int t = dates.indexOf(from) + 2; t <= dates.indexOf(to); t++) {
                double[][] next = steps[t];
                walk = Arrays.stream(walk).map(row -> Diffusion.push(row, next)).toArray(double[][]::new);
            }
            double change = meanMove(date, walk) / meanMove(date, chain.steps[date]) - 1;
            if (Math.abs(change) > NOTABLE_CHANGE) {
                notes.add("With dates between " + from + " and " + to
                        + " the price diffuses, and its mean move from the"
                        + " one to the other is " + Text.rough(100 * Math.abs(change)) + "% "
                        + (change > 0 ? "larger" : "smaller") + " than in the calibrated step. Options keep their"
                        + " prices, but trades of both dates may not. To avoid that, give observing to calibrate.");
            }
        }
        return notes;
    }

    private double meanMove(int date, double[][] rows) {
        double mean = 0;
        for (int i = 0; i < grid.length; i++) {
            double start = grid[i];
            double[] sizes = Doubles.mapped(grid, end -> Math.abs(end - start));
            mean += chain.laws[date - 1][i] * FAST.dot(rows[i], sizes, 0, grid.length);
        }
        return mean;
    }

    /** The steps that take the place of the one into a date of the model. */
    private double[][][] split(int date, List<LocalDate> added) {
        LocalDate to = chain.slices.get(date).expiry();
        List<LocalDate> between = added.stream()
                .filter(day -> day.isBefore(to) && day.isAfter(before(date)))
                .toList();
        if (between.isEmpty()) {
            return new double[][][] {chain.steps[date]};
        }
        double[] ends = Stream.concat(between.stream(), Stream.of(to))
                .mapToDouble(day -> share(date, day))
                .toArray();
        double[] start = date == 0 ? Diffusion.today(grid) : chain.laws[date - 1];

        double hops = chain.market.stepVariances()[date] / Math.pow(Diffusion.spacingAtTheForward(grid), 2);
        double[][][] shorter = new SplitStep(grid, start, chain.laws[date], hops).into(ends);
        if (date == 0) {
            shorter[0] = new double[][] {Diffusion.push(start, shorter[0])};
        }
        return shorter;
    }

    /** A date without quotes, whose forward and discount follow its neighbours' at a constant rate. */
    private Slice slice(LocalDate day) {
        List<LocalDate> dates = chain.market.dates();
        LocalDate today = chain.market.today();
        if (day.isAfter(chain.market.last().expiry())) {
            throw new BadInputException(
                    "the model ends on " + chain.market.last().expiry() + ", so it has no date " + day
                            + ". To go beyond the quotes, give that date to observing in calibrate.");
        }
        if (today != null && !day.isAfter(today)) {
            throw new BadInputException("the model has no date " + day + ", which is not after its quote date, " + today
                    + ". Give prices that are already fixed to the trade, as in trade.after(spot).");
        }
        if (today == null && day.isBefore(dates.get(0))) {
            throw new BadInputException("the model has no date " + day + ". One before its first, " + dates.get(0)
                    + ", needs a quote date, and this chain has none; give one with readOptionChain's date");
        }
        return chain.market.between(day);
    }

    /** Where the step into a date begins. Without a quote date the first step has no room for another. */
    private LocalDate before(int date) {
        if (date > 0) {
            return chain.slices.get(date - 1).expiry();
        }
        return Objects.requireNonNullElse(
                chain.market.today(), chain.slices.get(0).expiry());
    }

    /** The share of the step into a date that has passed on a day. */
    private double share(int date, LocalDate day) {
        LocalDate from = before(date);
        return TermStructure.years(from, day)
                / TermStructure.years(from, chain.slices.get(date).expiry());
    }

    private static TermStructure with(TermStructure market, List<Slice> more) {
        List<Slice> slices = Stream.concat(market.slices().stream(), more.stream())
                .sorted(Comparator.comparing(Slice::expiry))
                .toList();
        return new TermStructure(slices, market.today(), market.spot(), market.widenings(), market.notes());
    }
}
