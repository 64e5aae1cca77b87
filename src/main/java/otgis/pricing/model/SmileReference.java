package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import otgis.numeric.Lazy;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/**
 * A diffusion whose local volatility is fitted to the smiles, expiry by expiry. It prices the quotes nearly, so the calibration
 * bends it little, and it keeps the smiles' own tails. A date without quotes has the shape of the next expiry, or of the last.
 */
final class SmileReference implements Reference {
    /** Every move has at least this chance, so that quotes on the edge of arbitrage can force one that a diffusion rules out. */
    private static final double LEAST_CHANCE = 1e-20;

    private final Cells cells;
    /** For each date, the variance at the money in the step into it, and that step's shape as {@link SmileFit} defines it. */
    private final double[] variances;

    private final double[][] shapes;
    /** For each expiry, how its shape follows its quotes. */
    private final List<Lazy<SmileFit.Linearised>> fits = new ArrayList<>();
    /** The step that was asked for last; the solver asks for the dates in order. */
    private double[][] step = {};

    private int stepDate = -1;

    SmileReference(TermStructure market, Cells cells, Runnable checkpoint) {
        this(market, cells, (fit, expiry) -> fit.bestShape(checkpoint));
    }

    /** @param fitting gives the shape for a fit, and for the number of its expiry */
    private SmileReference(TermStructure market, Cells cells, BiFunction<SmileFit, Integer, double[]> fitting) {
        this.cells = cells;
        this.variances = market.stepVariances();
        this.shapes = new double[variances.length][];
        double[] shape = new double[SmileFit.KNOTS];
        double[] law = Diffusion.today(cells.middles);
        int first = 0;
        for (int t = 0; t < shapes.length; t++) {
            Slice slice = market.slices().get(t);
            if (!slice.quotes().isEmpty()) {
                double variance = FAST.sum(variances, first, t + 1);
                // The guess is the shape before, flattened as skews usually are: by the root of the time.
                double kept = Math.sqrt(FAST.sum(variances, 0, first) / FAST.sum(variances, 0, t + 1));
                double[] guess = Arrays.stream(shape).map(knot -> kept * knot).toArray();
                SmileFit fit = new SmileFit(cells, slice, law, variance, guess);
                double[] best = fitting.apply(fit, fits.size());
                fits.add(new Lazy<>(() -> fit.linearised(best)));
                shape = best;
                law = SmileFit.diffusion(cells, shape, variance).carry(law);
                Arrays.fill(shapes, first, shapes.length, shape);
                first = t + 1;
            }
        }
    }

    @Override
    public double[] openingCosts() {
        return costs(Diffusion.push(Diffusion.today(cells.middles), stepInto(0)));
    }

    @Override
    public double[] costs(int date, int point) {
        return costs(stepInto(date)[point]);
    }

    @Override
    public Reference shifted(TermStructure market) {
        return new SmileReference(
                market, cells, (fit, expiry) -> fits.get(expiry).get().shapeFor(fit));
    }

    private double[][] stepInto(int date) {
        if (date != stepDate) {
            step = SmileFit.diffusion(cells, shapes[date], variances[date]).transitions();
            stepDate = date;
        }
        return step;
    }

    private static double[] costs(double[] chances) {
        return Arrays.stream(chances)
                .map(chance -> -Math.log(chance + LEAST_CHANCE))
                .toArray();
    }
}
