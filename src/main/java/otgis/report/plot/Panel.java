package otgis.report.plot;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import otgis.report.raster.AxisRange;

/** What one pair of axes holds. It knows nothing of drawing, so a plot can be put together without fonts. */
public final class Panel {
    final List<LineMeasure> profiles = new ArrayList<>();
    public final List<Series> series = new ArrayList<>();
    public final Axis x = new Axis();
    public final Axis y = new Axis();
    public String title = "";

    @Nullable
    HeatMap heatMap;

    /** Whether a unit is as long on one axis as on the other. */
    boolean isPlane;

    /** The user's choices for an axis, and the label that the content suggests. */
    public static final class Axis {
        @Nullable
        public String label;

        String suggestedLabel = "";
        public boolean logarithmic;
        public AxisRange range = AxisRange.ALL;

        /** On an axis of time, the date that labels each of some values, in place of the usual ticks. */
        SortedMap<Double, LocalDate> dates = new TreeMap<>();

        void copyFrom(Axis other) {
            label = other.label;
            suggestedLabel = other.suggestedLabel;
            logarithmic = other.logarithmic;
            range = other.range;
            dates = other.dates;
        }

        String shownLabel() {
            return label == null ? suggestedLabel : label;
        }
    }

    public boolean isEmpty() {
        return heatMap == null && profiles.isEmpty() && series.isEmpty();
    }

    /** The measures on the line, then the other series. */
    List<Series> allSeries() {
        List<Series> all = LineMeasure.series(profiles);
        all.addAll(series);
        return all;
    }

    void suggestLabels(String across, String up) {
        x.suggestedLabel = across;
        y.suggestedLabel = up;
    }

    /** An empty panel with the labels that the user chose for this one. */
    Panel sibling() {
        Panel sibling = new Panel();
        sibling.x.label = x.label;
        sibling.y.label = y.label;
        return sibling;
    }

    public Panel copy() {
        Panel copy = new Panel();
        copy.x.copyFrom(x);
        copy.y.copyFrom(y);
        copy.profiles.addAll(profiles);
        copy.series.addAll(series);
        copy.title = title;
        copy.heatMap = heatMap;
        copy.isPlane = isPlane;
        return copy;
    }
}
