package otgis.kernel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Between two even lines, -cost / epsilon depends only on the row's index less the column's. This is that function. */
final class Symbol {
    /** The FFT's noise is 1e-16 of the largest tap, so taps within this span leave 1e-13 of the smallest. */
    static final double FLAT_SPAN = 6.5;

    private final Axis axis;
    private final double step;
    private final boolean squared;
    private final double across;
    private final double epsilon;
    private final Map<Long, Patch> patches = new ConcurrentHashMap<>();
    private final Map<Integer, Filter> smoothFilters = new ConcurrentHashMap<>();

    /** @param across the squared distance between the lines; 0 for a squared distance, which goes axis by axis */
    Symbol(Axis axis, double step, boolean squared, double across, double epsilon) {
        this.axis = axis;
        this.step = step;
        this.squared = squared;
        this.across = across;
        this.epsilon = epsilon;
    }

    /** The square of this size, a power of two, whose first row less its first column is {@code offset}. */
    Patch patch(int size, int offset) {
        long key = ((long) offset << Integer.SIZE) + size;
        Patch known = patches.get(key);
        return known != null ? known : patches.computeIfAbsent(key, unused -> new Patch(size, offset));
    }

    /**
     * A square of the matrix. With i and j counted from its corner, the symbol there is
     *
     * <pre>level + slope (i - rowAnchor) - slope (j - columnAnchor) + remainder(i - j),</pre>
     *
     * where the remainder lies between 0 and {@code span}. The anchors mark the corner at which the chord is highest,
     * so that its terms have one sign and do not cancel.
     */
    final class Patch {
        final int size;
        final double level;
        final double slope;
        final double span;
        final int rowAnchor;
        final int columnAnchor;

        private final double centre;
        /** Whether the cost is one polynomial here, with no kink at 0 or halfway round. */
        private final boolean smooth;

        private volatile @Nullable Filter filter;
        private volatile @Nullable Filter exponentFilter;

        private Patch(int size, int offset) {
            int reach = size - 1;
            double radius = step * reach;
            this.size = size;
            centre = axis.wrapped(axis.origin() + step * offset);
            smooth = axis.turns(Math.abs(centre) + radius) == 0
                    && (squared || (across == 0 && Math.abs(centre) >= radius));
            slope = reach == 0 ? 0 : (exponent(-reach) - exponent(reach)) / (2.0 * reach);
            rowAnchor = slope > 0 ? reach : 0;
            columnAnchor = reach - rowAnchor;
            double corner = -exponent(rowAnchor - columnAnchor);
            double lowest = 0;
            double highest = smooth && squared ? radius * radius / epsilon : 0;
            for (int k = -reach; !smooth && k <= reach; k++) {
                double excess = -exponent(k) - corner - tilt(k);
                lowest = Math.min(lowest, excess);
                highest = Math.max(highest, excess);
            }
            level = corner + lowest;
            span = highest - lowest;
        }

        /** Whether one convolution gives every output to relative accuracy, for any input that is not negative. */
        boolean isConvolvable() {
            if (size <= Filter.LONGEST_DIRECT) {
                return size == 1 || span <= Pass.WIDEST_SPAN;
            }
            return span <= FLAT_SPAN && (smooth || size <= Filter.LONGEST_ROUGH);
        }

        /** Convolves with exp(remainder). Smooth patches of one size all have the same. */
        Filter filter() {
            Filter known = filter;
            if (known == null) {
                known = smooth
                        ? smoothFilters.computeIfAbsent(size, unused -> Filter.of(size, true, this::tap))
                        : Filter.of(size, false, this::tap);
                filter = known;
            }
            return known;
        }

        /** Convolves with exp(remainder) cost / epsilon. */
        Filter exponentFilter() {
            Filter known = exponentFilter;
            if (known == null) {
                known = Filter.of(size, smooth, k -> tap(k) * exponent(k));
                exponentFilter = known;
            }
            return known;
        }

        private double tap(int k) {
            if (smooth) {
                return squared ? Math.exp(span - step * k * step * k / epsilon) : 1;
            }
            return Math.exp(Math.max(0, -exponent(k) - level - tilt(k)));
        }

        private double tilt(int k) {
            return slope * (k - rowAnchor + columnAnchor);
        }

        /** cost / epsilon at i - j = k. A smooth patch continues its polynomial beyond its edges. */
        private double exponent(int k) {
            double gap = centre + step * k;
            if (smooth) {
                return gap * (squared ? gap : Math.signum(centre)) / epsilon;
            }
            gap = axis.wrapped(gap);
            return (squared ? gap * gap : Math.sqrt(across + gap * gap)) / epsilon;
        }
    }
}
