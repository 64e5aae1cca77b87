package otgis.cli.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.cli.common.ParameterNames;
import otgis.cli.script.ScriptSource;
import otgis.error.BadInputException;
import otgis.io.table.ParameterTable;

/**
 * What a sweep is to run.
 *
 * @param fixed the values of {@code --set}
 * @param names the parameters that differ between runs: those of {@code --each}, then those of {@code --vary}
 * @param tabled those of {@code --each}
 * @param runs each run's values, in the table's order; a name that is absent keeps its default
 */
record SweepPlan(
        ScriptSource source,
        Map<String, String> fixed,
        List<String> names,
        List<String> tabled,
        List<Map<String, String>> runs) {

    static SweepPlan of(
            ScriptSource source,
            Map<String, String> fixed,
            @Nullable Path each,
            Map<String, String> varied,
            Consumer<String> notes) {
        ParameterTable table = each == null
                ? new ParameterTable(List.of(), List.of(Map.of()))
                : ParameterTable.read(each, ParameterNames.spelt(source.text())::contains, notes);
        Map<String, String> flags = new HashMap<>();
        fixed.keySet().forEach(name -> claim(name, "--set", flags));
        table.names().forEach(name -> claim(name, "--each", flags));
        varied.keySet().forEach(name -> claim(name, "--vary", flags));
        List<String> names = new ArrayList<>(table.names());
        names.addAll(varied.keySet());
        return new SweepPlan(source, fixed, names, table.names(), Combinations.of(table.rows(), varied));
    }

    private static void claim(String name, String flag, Map<String, String> flags) {
        String earlier = flags.put(name, flag);
        if (earlier != null) {
            throw new BadInputException("'" + name + "' is given to both " + earlier + " and " + flag);
        }
    }

    List<String> allNames() {
        return Stream.concat(fixed.keySet().stream(), names.stream()).toList();
    }
}
