package otgis.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import otgis.io.cell.Cells;
import otgis.io.format.JsonLine;

/** What two sweeps must share for the rows of one to stand in the other's table. It is the first line of a journal. */
record SweepOrigin(String scriptDigest, List<String> names, Map<String, String> fixed) {
    private static final List<String> FORMAT = List.of("otgis sweep journal", "1");
    private static final int PARTS = 4;

    static SweepOrigin of(SweepPlan plan) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256")
                    .digest(plan.source().text().getBytes(UTF_8));
            return new SweepOrigin(HexFormat.of().formatHex(digest), plan.names(), plan.fixed());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java has SHA-256", impossible);
        }
    }

    String toLine() {
        return JsonLine.write(List.of(FORMAT, List.of(scriptDigest), names, JsonLine.flatten(fixed)));
    }

    /** Why the sweep whose journal starts with this line is another one; null if it is the same. */
    @Nullable
    String differenceFrom(String line) {
        try {
            List<List<String>> parts = JsonLine.read(line);
            if (parts.size() != PARTS || !parts.get(0).equals(FORMAT)) {
                return "its journal is in a format that this otgis does not know";
            }
            if (!parts.get(1).equals(List.of(scriptDigest))) {
                return "it was made by another script, or by this one before an edit";
            }
            if (!Set.copyOf(parts.get(2)).equals(Set.copyOf(names))) {
                return "it has other columns: its parameters are " + Cells.quoteAll(parts.get(2)) + ", not "
                        + Cells.quoteAll(names);
            }
            return differenceInSettings(JsonLine.pairs(parts.get(3)));
        } catch (IllegalArgumentException damaged) {
            return "the first line of its journal is damaged";
        }
    }

    private @Nullable String differenceInSettings(Map<String, String> earlier) {
        Set<String> all = new TreeSet<>(earlier.keySet());
        all.addAll(fixed.keySet());
        for (String name : all) {
            if (!Objects.equals(earlier.get(name), fixed.get(name))) {
                return "it was made " + setting(name, earlier) + ", and this sweep runs " + setting(name, fixed);
            }
        }
        return null;
    }

    private static String setting(String name, Map<String, String> values) {
        return values.containsKey(name) ? "with --set " + name + "=" + values.get(name) : "without --set " + name;
    }
}
