package otgis.pricing.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import otgis.numeric.Doubles;
import otgis.pricing.internal.Solving;
import otgis.result.NotConvergedException;
import otgis.result.Status;

/**
 * Finds one bound over paths with instruments, by Dantzig and Wolfe's decomposition. The trade less some quantities of the
 * instruments is solved under the options alone. The best mixture of the laws so far meets the instruments' quotes, and its
 * multipliers are the next quantities to try. So every solver of bounds serves as it is, and each law's prices are summed with no
 * statistic rounded.
 */
final class QuantitySearch<O extends Optimum> {
    /** No search aims closer than this share of the trade's size. */
    private static final double FINEST = 1e-7;

    /** A search takes at most so many solves for each instrument, unless they are dear. */
    static final int USUAL_SOLVES = 40;

    /** A quantity is first limited to so many times the trade's size. While a quote is missed, that grows through these. */
    private static final double[] LIMITS = {10, 300, 1e4, 3e5};

    /** A price near 0 has this share of the payoff's size as its own. */
    private static final double SMALL_PRICE = 0.02;

    /** A search on a finer grid starts this factor to either side of the quantities from before. */
    private static final double AROUND = 1.2;

    private final Book book;
    private final Side side;
    private final BiFunction<double[], Solving, Probe<O>> solver;
    private final int mostSolves;
    private final Solving solving;
    private final List<Probe<O>> probes = new ArrayList<>();
    private boolean cutShort;

    /** @param solver solves the trade less some quantities */
    QuantitySearch(
            Book book, Side side, BiFunction<double[], Solving, Probe<O>> solver, int mostSolves, Solving solving) {
        this.book = book;
        this.side = side;
        this.solver = solver;
        this.mostSolves = mostSolves;
        this.solving = solving;
    }

    /**
     * The extreme. If no mixture meets a quote, it is that of the modest first limit, and names the instrument.
     *
     * @param near quantities that were best on a coarser grid, or none
     * @param aim the money by which the hedge's price may be worse than the mixture's
     */
    Extreme<O> run(double[] near, double aim) {
        if (Arrays.stream(near).anyMatch(quantity -> quantity != 0)) {
            probe(Doubles.scaled(1 / AROUND, near));
            probe(Doubles.scaled(AROUND, near));
        } else {
            probe(new double[book.count()]);
        }
        return search(aim);
    }

    /** The same from a solve that has been made. It is the only one, if its law meets the quotes and its quantities are right. */
    Extreme<O> from(Probe<O> first, double aim) {
        probes.add(first);
        return search(aim);
    }

    private Extreme<O> search(double aim) {
        Probe<O> first = probes.get(0);
        double priced =
                Math.max(Math.abs(first.price()), SMALL_PRICE * first.optimum().scale());
        double size = priced > 0 ? priced : 1;
        double[] sizes = Doubles.of(book.count(), k -> book.size(k, first.values()[k]));
        double tolerance = Math.max(aim, FINEST * size);
        Mixture modest = settle(size, sizes, LIMITS[0], tolerance);
        Mixture mixture = modest;
        for (int k = 1;
                k < LIMITS.length && !book.missed(mixture.values(), sizes).isEmpty();
                k++) {
            mixture = settle(size, sizes, LIMITS[k], tolerance);
        }
        if (cutShort && mostSolves > 1) {
            solving.note("The search for the instruments in the " + (side == Side.UPPER ? "upper" : "lower")
                    + " bound ended after " + mostSolves + " solves, so other quantities may do better.");
        }
        return extreme(book.missed(mixture.values(), sizes).isEmpty() ? mixture : modest, sizes);
    }

    /** Adds laws until none can improve their mixture. */
    private Mixture settle(double size, double[] sizes, double limit, double tolerance) {
        while (true) {
            Mixture mixture = Mixture.of(probes, book, side, size, sizes, limit);
            double gap = probes.stream()
                    .mapToDouble(probe -> side.beyond(hedgePrice(probe, probe.rest()), mixture.penalised()))
                    .min()
                    .orElseThrow();
            boolean tried = probes.stream().anyMatch(probe -> Arrays.equals(probe.quantities(), mixture.quantities()));
            if (gap <= tolerance || tried) {
                return mixture;
            }
            if (probes.size() >= mostSolves) {
                cutShort = true;
                return mixture;
            }
            try {
                probe(mixture.quantities());
            } catch (NotConvergedException unfinished) {
                if (unfinished.getStatus() != Status.STALLED && unfinished.getStatus() != Status.ITERATION_LIMIT) {
                    throw unfinished;
                }
                // The laws and hedges so far stand, and their gap shows.
                return mixture;
            }
        }
    }

    private void probe(double[] quantities) {
        probes.add(solver.apply(quantities, solving.aside()));
    }

    private double hedgePrice(Probe<O> probe, double rest) {
        return rest + book.outlay(probe.quantities(), side);
    }

    /** The hedge is that of the probe whose solve promises the best price. */
    private Extreme<O> extreme(Mixture mixture, double[] sizes) {
        List<Probe<O>> known = probes.subList(0, mixture.weights().length);
        Probe<O> best = known.stream()
                .max(Comparator.comparingDouble(
                        probe -> side.sign() * hedgePrice(probe, probe.optimum().cost())))
                .orElseThrow();
        best.notes().forEach(solving::note);
        return new Extreme<>(
                new MixedLaw(known, mixture, best, book, side),
                best.quantities(),
                best.optimum(),
                best.optimum().cost(),
                book.missed(mixture.values(), sizes));
    }
}
