package otgis.pricing.states;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import otgis.pricing.OptionQuote;
import otgis.pricing.grid.Grids;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/**
 * The values of price over forward at which a hedge's value can bend or jump: 0, 1, the top, and every date's strikes and levels
 * and the last date's kinks. On one date only its own knots and those of later dates matter, and a best law needs no others.
 */
final class Knots {
    /** A level's two sides lie this share of it away. */
    private static final double SIDE = 1e-12;

    /** Knots nearer than this, as a share of their size or of the forward, are one. It leaves room for the sides between knots. */
    private static final double SAME = 1e-11;

    /**
     * The prices of one date, rising: one for each knot, but a level and both its sides where the knot is one of the date's levels.
     *
     * @param first for each knot the number of its first price, and then the number of prices
     */
    record Prices(double[] values, int[] first) {
        int knotOf(int point) {
            int found = Arrays.binarySearch(first, point);
            return found >= 0 ? found : -found - 2;
        }
    }

    /** The knots, rising from 0 to the top. */
    final double[] at;

    /** For each knot, the last date on which it matters. */
    private final int[] lastDates;

    /** For each date, the knots that matter on it. */
    private final int[][] byDate;

    Knots(double[] levels, double[] kinks, TermStructure market, double top) {
        int last = market.slices().size() - 1;
        TreeMap<Double, Integer> found = new TreeMap<>();
        found.put(0.0, last);
        found.put(top, last);
        found.put(1.0, 0);
        for (int t = 0; t <= last; t++) {
            Slice slice = market.slices().get(t);
            DoubleStream strikes = slice.quotes().stream().mapToDouble(OptionQuote::strike);
            DoubleStream bends = DoubleStream.concat(strikes, t == last ? Arrays.stream(kinks) : DoubleStream.empty());
            for (double price :
                    DoubleStream.concat(bends, Arrays.stream(levels)).toArray()) {
                double x = price / slice.forward();
                if (x > 0 && x < top) {
                    Double near = found.ceilingKey(x - room(x));
                    found.put(near != null && near <= x + room(x) ? near : x, t);
                }
            }
        }
        at = found.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        lastDates = IntStream.range(0, at.length)
                .map(k -> k == 0 || k == at.length - 1 ? last : found.getOrDefault(at[k], last))
                .toArray();
        byDate = new int[last + 1][];
        Arrays.setAll(
                byDate,
                t -> IntStream.range(0, at.length).filter(k -> mattersOn(k, t)).toArray());
    }

    int count() {
        return at.length;
    }

    boolean mattersOn(int knot, int date) {
        return lastDates[knot] >= date;
    }

    /** The knots that matter on a date. */
    int[] of(int date) {
        return byDate[date];
    }

    int nearest(double x) {
        return Grids.nearest(at, x);
    }

    Prices prices(double[] levels, double forward) {
        double[][] byKnot = new double[at.length][0];
        for (double level : levels) {
            double x = level / forward;
            int knot = nearest(x);
            if (x >= 0 && Math.abs(x - at[knot]) <= room(x)) {
                double side = SIDE * (level > 0 ? level : forward);
                DoubleStream around = DoubleStream.of(Math.max(level - side, 0), level, level + side);
                byKnot[knot] = DoubleStream.concat(Arrays.stream(byKnot[knot]), around)
                        .sorted()
                        .distinct()
                        .toArray();
            }
        }
        int[] first = new int[at.length + 1];
        DoubleStream.Builder values = DoubleStream.builder();
        for (int k = 0; k < at.length; k++) {
            double[] here = byKnot[k].length > 0 ? byKnot[k] : new double[] {forward * at[k]};
            for (double price : here) {
                values.add(price);
            }
            first[k + 1] = first[k] + here.length;
        }
        return new Prices(values.build().toArray(), first);
    }

    private static double room(double x) {
        return SAME * Math.max(x, 1);
    }
}
