package otgis.report.raster;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.measure.Measure;
import otgis.result.PathResult;
import otgis.result.Plan;

/** The measures and plans that pictures of a result show, whatever its kind. */
public final class ResultScene {
    /** Few enough for one legend. */
    private static final int MOST_DATES = 6;

    public final Map<String, Measure> measures = new LinkedHashMap<>();
    public final List<NamedPlan> plans = new ArrayList<>();
    public AxisRange window = AxisRange.ALL;

    /** What the measures are together, and what their points are. */
    public String title = "marginals";

    public String axis = "";

    /** A plan, with its first marginal if that is known, and the names of its two sides. */
    public record NamedPlan(
            String name, Plan plan, @Nullable Measure source, String from, String to) {}

    /** Adds the laws of some of the dates, under the names of those dates. */
    public void addLaws(String lawsTitle, PathResult paths, IntFunction<String> names) {
        title = lawsTitle;
        for (int date : shownDates(paths.getDates())) {
            measures.put(names.apply(date), paths.law(date));
        }
    }

    /** The numbers of the dates that a picture shows of so many: evenly spread, with the first and the last. */
    public static int[] shownDates(int count) {
        int shown = Math.min(count, MOST_DATES);
        return IntStream.range(0, shown)
                .map(k -> k * (count - 1) / Math.max(1, shown - 1))
                .toArray();
    }
}
