package otgis.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.report.kind.Description;
import otgis.report.raster.AxisRange;
import otgis.report.raster.Bins;
import otgis.report.raster.Raster;
import otgis.report.raster.ResultScene;
import otgis.report.text.TextTable;
import otgis.report.text.VisibleText;
import otgis.result.Plan;

/** Sparklines and small heat maps, made of block characters. Two pixels share each character, one above the other. */
final class TerminalPictures {
    /** Without the full block, which would touch the line above. */
    private static final String BARS = " ▁▂▃▄▅▆▇";

    /** From little mass to much, among the 256 standard colours. They show on dark and on light backgrounds. */
    private static final int[] COLOURS = {60, 61, 67, 31, 37, 36, 71, 107, 143, 178, 214};

    private static final int WIDEST = 48;
    private static final int PLAN_PIXELS = 20;
    private static final int MAP_PIXELS = 20;
    private static final int MOST_PLANS = 2;
    private static final double CELL_BUDGET = 2e6;

    /** Less than this share of the largest mass is left blank. */
    private static final double FAINTEST = 0.004;

    private final StringBuilder out = new StringBuilder();
    private final String indent;
    private final int labelWidth;
    private final int room;
    private final int width;

    TerminalPictures(String indent, int labelWidth, int columns) {
        this.indent = indent;
        this.labelWidth = labelWidth;
        this.room = columns - indent.length() - labelWidth - 1;
        this.width = Math.min(WIDEST, room - 2);
    }

    String draw(Description about) {
        if (width < MAP_PIXELS || !about.suitsPictures()) {
            return "";
        }
        ResultScene scene = about.scene();
        List<List<String>> maps = new ArrayList<>();
        List<Map.Entry<String, Measure>> lines = new ArrayList<>();
        for (Map.Entry<String, Measure> named : scene.measures.entrySet()) {
            if (named.getValue().getSupport().getDimension() == 1) {
                lines.add(named);
            } else {
                maps.add(map(named.getKey(), named.getValue()));
            }
        }
        sparklines(lines, scene.window);
        sideBySide(maps);
        for (ResultScene.NamedPlan plan : scene.plans.subList(0, Math.min(scene.plans.size(), MOST_PLANS))) {
            plan(plan, scene.window);
        }
        return out.toString();
    }

    /** Neighbours on the same points share one ruler. */
    private void sparklines(List<Map.Entry<String, Measure>> lines, AxisRange window) {
        for (int k = 0; k < lines.size(); k++) {
            Measure measure = lines.get(k).getValue();
            Bins bins = bins(width, measure.getSupport(), 0, window);
            double[] masses = bins.gather(measure.getWeights());
            double largest = Arrays.stream(masses).reduce(Double.MIN_VALUE, Math::max);
            StringBuilder bars = new StringBuilder(" ");
            for (double mass : masses) {
                double share = mass / largest;
                int height = (int) Math.max(1, Math.round((BARS.length() - 1) * share));
                bars.append(BARS.charAt(share < FAINTEST ? 0 : height));
            }
            line(lines.get(k).getKey(), bars.toString());
            if (k + 1 == lines.size()
                    || !lines.get(k + 1).getValue().getSupport().equals(measure.getSupport())) {
                line("", ruler(bins, ""));
            }
        }
    }

    private void plan(ResultScene.NamedPlan named, AxisRange window) {
        Plan plan = named.plan();
        Bins across = bins(width, plan.getTargetSupport(), 0, window);
        Bins up = bins(PLAN_PIXELS, plan.getSourceSupport(), 0, window);
        Raster raster = Raster.of(plan, named.source(), across, up, CELL_BUDGET);
        // The square root keeps a plan's thin parts in sight beside its peak.
        List<String> box = framed("", raster, 0.5);
        Map<Integer, String> marks =
                Map.of(1, mark(up.last, up), box.size() / 2, named.from(), box.size() - 2, mark(up.first, up));
        for (int k = 0; k < box.size(); k++) {
            String mark = marks.getOrDefault(k, "");
            line(k == 0 ? named.name() : " ".repeat(Math.max(0, labelWidth - mark.length() - 1)) + mark, box.get(k));
        }
        line("", ruler(across, named.to()));
        boolean flat =
                plan.getSourceSupport().getDimension() + plan.getTargetSupport().getDimension() == 2;
        String remark = (flat ? "" : "first coordinates only; ") + (raster.isSampled() ? "a sample of rows; " : "");
        if (!remark.isEmpty()) {
            line("", " (" + remark.substring(0, remark.length() - 2) + ")");
        }
    }

    /** The first two coordinates. */
    private static List<String> map(String name, Measure measure) {
        Bins across = bins(MAP_PIXELS, measure.getSupport(), 0, AxisRange.ALL);
        Bins up = bins(MAP_PIXELS, measure.getSupport(), 1, AxisRange.ALL);
        return framed(" " + name + " ", Raster.of(measure, across, up), 1);
    }

    private void sideBySide(List<List<String>> maps) {
        int abreast = Math.max(1, (room + 1) / (MAP_PIXELS + 3));
        for (int start = 0; start < maps.size(); start += abreast) {
            for (int k = 0; k < maps.get(start).size(); k++) {
                StringBuilder joined = new StringBuilder();
                for (List<String> map : maps.subList(start, Math.min(maps.size(), start + abreast))) {
                    joined.append(map.get(k)).append(' ');
                }
                line("", joined.toString());
            }
        }
    }

    private void line(String label, String picture) {
        out.append((indent + VisibleText.padded(label, labelWidth) + picture).stripTrailing())
                .append('\n');
    }

    /** A raster as lines of equal width, in a frame with a title. Colours follow this power of the mass. */
    private static List<String> framed(String title, Raster raster, double power) {
        double largest =
                Arrays.stream(raster.values).flatMapToDouble(Arrays::stream).reduce(0, Math::max);
        List<String> rows =
                new ArrayList<>(List.of("┌" + title + "─".repeat(raster.across.count - title.length()) + "┐"));
        for (int y = raster.up.count - 1; y > 0; y -= 2) {
            StringBuilder row = new StringBuilder();
            for (int x = 0; x < raster.across.count; x++) {
                int upper = colour(raster.values[y][x] / largest, power);
                int lower = colour(raster.values[y - 1][x] / largest, power);
                if (upper < 0 && lower < 0) {
                    row.append(' ');
                } else {
                    row.append("\033[38;5;").append(upper < 0 ? lower : upper);
                    row.append(upper < 0 || lower < 0 ? "" : ";48;5;" + lower);
                    row.append(upper < 0 ? "m▄" : "m▀").append("\033[0m");
                }
            }
            rows.add("│" + row + "│");
        }
        rows.add("└" + "─".repeat(raster.across.count) + "┘");
        return rows;
    }

    /** Blank is -1. */
    private static int colour(double share, double power) {
        return share >= FAINTEST ? COLOURS[(int) Math.round(Math.pow(share, power) * (COLOURS.length - 1))] : -1;
    }

    private String ruler(Bins bins, String name) {
        String left = mark(bins.first, bins);
        String right = mark(bins.last, bins);
        String start = VisibleText.padded(left + " ", (width - name.length()) / 2) + name + " ";
        return " " + VisibleText.padded(start, width - right.length()) + right;
    }

    /** Three digits, or more where three would not tell the two ends apart. */
    private static String mark(double value, Bins bins) {
        double size = Math.max(Math.abs(bins.first), Math.abs(bins.last));
        return bins.last - bins.first < size / 20 ? TextTable.brief(value) : Text.rough(value);
    }

    private static Bins bins(int count, Support support, int axis, AxisRange window) {
        double[] coordinates = support.coordinates(axis);
        return Bins.exactly(count, coordinates, window.orAll(coordinates));
    }
}
