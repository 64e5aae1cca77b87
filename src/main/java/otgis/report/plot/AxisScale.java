package otgis.report.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.report.raster.AxisRange;

/**
 * Maps an axis onto numbers of ordinary size, and labels its ticks. XChart rounds its steps to ten decimals, so it cannot
 * be given masses of 1e-12 as they are. Round values stay round under the map.
 */
final class AxisScale {
    private static final double MARGIN = 0.04;

    /** A range narrower than this share of its values is drawn as flat, since ten digits could not label it. */
    private static final double NARROWEST = 1e-7;

    private static final double SMALLEST_SPAN = 1e-290;
    private static final double LARGEST = 1e300;

    /** The ends, in the data's units or their logarithms. */
    private final AxisRange ends;

    private final Ticks ticks;
    private final double unit;
    private final double origin;

    private enum Ticks {
        ANY,
        WHOLE,
        /** Rows of a matrix, whose coordinates are negative. */
        ROWS,
        LOGARITHMIC
    }

    private AxisScale(AxisRange wanted, Ticks ticks) {
        AxisRange ends = new AxisRange(limited(wanted.low()), limited(wanted.high()));
        double size = Math.max(Math.abs(ends.low()), Math.abs(ends.high()));
        double room = size < SMALLEST_SPAN ? 1 : size / 10;
        boolean flat = ends.high() - ends.low() < Math.max(NARROWEST * size, SMALLEST_SPAN);
        this.ends = flat ? new AxisRange(ends.low() - room, ends.high() + room) : ends;
        this.ticks = ticks;
        this.unit = Math.pow(10, Math.floor(Math.log10(span())) - 1);
        this.origin = Math.rint(this.ends.low() / (1000 * unit)) * 1000;
    }

    /**
     * An axis that shows all the values, unless the user chose its range.
     *
     * @param frame a heat map's edges, which the axis then has exactly
     * @param fromZero whether the values are heights above zero
     */
    static AxisScale of(Panel.Axis axis, List<double[]> values, @Nullable AxisRange frame, boolean fromZero) {
        if (axis.logarithmic) {
            return logarithmic(axis, values, frame != null);
        }
        AxisRange given = axis.range.equals(AxisRange.ALL) ? frame : axis.range;
        if (given != null) {
            return new AxisScale(given, Ticks.ANY);
        }
        double[] finite = values.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(AxisScale::isDrawable)
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(finite.length == 0 ? new double[1] : finite).summaryStatistics();
        double low = fromZero ? Math.min(0, range.getMin()) : range.getMin();
        double margin = MARGIN * (range.getMax() - low);
        boolean whole = !fromZero && margin > MARGIN && Arrays.stream(finite).allMatch(v -> v == Math.rint(v));
        return new AxisScale(
                new AxisRange(low - (fromZero && low == 0 ? margin / 8 : margin), range.getMax() + margin),
                whole ? Ticks.WHOLE : Ticks.ANY);
    }

    /** An axis of a matrix. */
    static AxisScale ofIndices(Panel.Axis axis, AxisRange frame, boolean rows) {
        if (axis.logarithmic) {
            return logarithmic(axis, List.of(), true);
        }
        AxisRange chosen = rows ? new AxisRange(-axis.range.high(), -axis.range.low()) : axis.range;
        return new AxisScale(axis.range.equals(AxisRange.ALL) ? frame : chosen, rows ? Ticks.ROWS : Ticks.WHOLE);
    }

    double span() {
        return ends.high() - ends.low();
    }

    double low() {
        return ends.low() / unit - origin;
    }

    double high() {
        return ends.high() / unit - origin;
    }

    /** How far along the axis a place lies, from 0 to 1. */
    double share(double place) {
        return (place - low()) / (high() - low());
    }

    /** Where the chart has a value, or NaN if nowhere. Far outside the axis, all places are alike. */
    double place(double value) {
        double own = ticks == Ticks.LOGARITHMIC ? Math.log10(value) : value;
        return isDrawable(own) ? Math.max(-1e5, Math.min(1e5, own / unit - origin)) : Double.NaN;
    }

    /** The place of a point of a series, which over a matrix is given by its row. */
    double placeOfPoint(double value) {
        return place(ticks == Ticks.ROWS ? -value : value);
    }

    /** The pixels to leave between ticks on an axis of this length: more than usual if only whole values have labels. */
    int tickSpacing(int usual, int length) {
        return ticks == Ticks.ANY || span() < 2 ? usual : (int) Math.max(usual, length / span());
    }

    /** The label of a tick; a space hides it. */
    String label(double place) {
        double value = (Math.rint(place * 1e6) / 1e6 + origin) * unit;
        boolean whole = Math.abs(value - Math.rint(value)) < 1e-6;
        // XChart draws no ticks at all if both ends have the same label.
        String hidden = place > low() ? " " : "  ";
        return switch (ticks) {
            case ANY -> Text.number(value);
            case WHOLE -> whole ? Text.number(value) : hidden;
            case ROWS -> whole ? Text.number(-value) : hidden;
            case LOGARITHMIC -> whole || span() < 2 ? Text.rough(Math.pow(10, value)) : hidden;
        };
    }

    private static AxisScale logarithmic(Panel.Axis axis, List<double[]> values, boolean overHeatMap) {
        if (overHeatMap) {
            throw new BadInputException("a heat map cannot have a logarithmic axis");
        }
        if (!axis.range.equals(AxisRange.ALL)) {
            if (axis.range.low() <= 0) {
                throw new BadInputException("a logarithmic axis cannot start at " + Text.number(axis.range.low()));
            }
            return new AxisScale(
                    new AxisRange(Math.log10(axis.range.low()), Math.log10(axis.range.high())), Ticks.LOGARITHMIC);
        }
        DoubleSummaryStatistics range = values.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::log10)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0 && values.stream().anyMatch(some -> some.length > 0)) {
            throw new BadInputException("a logarithmic axis needs at least one positive value");
        }
        double low = range.getCount() == 0 ? 0 : Math.floor(range.getMin());
        double high = Math.max(low + 1, Math.ceil(range.getMax()));
        double margin = MARGIN * (high - low);
        return new AxisScale(new AxisRange(low - margin, high + margin), Ticks.LOGARITHMIC);
    }

    private static double limited(double end) {
        return Math.max(-2 * LARGEST, Math.min(2 * LARGEST, end));
    }

    private static boolean isDrawable(double value) {
        return Math.abs(value) <= LARGEST;
    }
}
