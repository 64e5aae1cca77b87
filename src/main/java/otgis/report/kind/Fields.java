package otgis.report.kind;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction, with its fields in order. */
public final class Fields {
    public final Map<String, @Nullable Object> map = new LinkedHashMap<>();

    /** An array whose items are made as they are written, so that only one solve's numbers are in memory at a time. */
    public record Items(Stream<?> stream) {}

    public Fields with(String name, @Nullable Object value) {
        map.put(name, value);
        return this;
    }

    /** Adds an array with one item for each of the things. */
    public <T> Fields each(String name, List<T> things, Function<T, Object> item) {
        return with(name, new Items(things.stream().map(item)));
    }
}
