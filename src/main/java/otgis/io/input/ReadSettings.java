package otgis.io.input;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;

/** The user's options as a reader consults them, each already checked, and the place for its notes. */
public final class ReadSettings {
    private static final List<String> FOR_TABLES =
            List.of("decimal", "encoding", "header", "separator", "sheet", "member", "array");

    private final Map<String, Object> values;
    private final Consumer<String> notes;

    public ReadSettings(Map<String, Object> values, Consumer<String> notes) {
        this.values = values;
        this.notes = notes;
    }

    /** Refuses any option other than those of every table and the ones named. */
    public void allowForTable(String reader, String... own) {
        allow(reader, Stream.concat(Arrays.stream(own), FOR_TABLES.stream()).toArray(String[]::new));
    }

    public void allow(String reader, String... known) {
        for (String name : new TreeSet<>(values.keySet())) {
            if (!Arrays.asList(known).contains(name)) {
                throw new BadInputException(reader + " has no option " + name + "; it takes "
                        + (known.length == 0 ? "none" : String.join(", ", known)));
            }
        }
    }

    public <T> @Nullable T get(String name, Class<T> type) {
        return type.cast(values.get(name));
    }

    public boolean is(String name, boolean value) {
        return Boolean.valueOf(value).equals(values.get(name));
    }

    /** The values of an option that may have several; none if it is not given. */
    public List<?> list(String name) {
        return values.get(name) instanceof List<?> all ? all : List.of();
    }

    public List<?> chosenColumns() {
        if (values.get("columns") instanceof Map) {
            throw new BadInputException(
                    "only readOptionChain takes columns as a map; give a list, as in columns: ['x', 'y']");
        }
        return list("columns");
    }

    public void note(String note) {
        notes.accept(note);
    }
}
