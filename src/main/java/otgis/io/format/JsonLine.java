package otgis.io.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lists of texts as one line of JSON. The line is ASCII, so it passes through a pipe of any encoding. */
public final class JsonLine {
    private static final JsonFactory JSON =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private JsonLine() {}

    public static String write(List<List<String>> lists) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(line)) {
            json.writeStartArray();
            for (List<String> list : lists) {
                json.writeArray(list.toArray(String[]::new), 0, list.size());
            }
            json.writeEndArray();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return line.toString();
    }

    /** Throws {@link IllegalArgumentException} unless the line is whole. */
    public static List<List<String>> read(String line) {
        List<List<String>> lists = new ArrayList<>();
        try (JsonParser json = JSON.createParser(line)) {
            require(json.nextToken() == JsonToken.START_ARRAY);
            while (json.nextToken() == JsonToken.START_ARRAY) {
                List<String> list = new ArrayList<>();
                while (json.nextToken() == JsonToken.VALUE_STRING) {
                    list.add(json.getText());
                }
                require(json.hasToken(JsonToken.END_ARRAY));
                lists.add(list);
            }
            require(json.hasToken(JsonToken.END_ARRAY) && json.nextToken() == null);
        } catch (IOException damaged) {
            throw new IllegalArgumentException(damaged);
        }
        return lists;
    }

    /** Names and values in turn. */
    public static List<String> flatten(Map<String, String> pairs) {
        List<String> list = new ArrayList<>();
        pairs.forEach((name, value) -> list.addAll(List.of(name, value)));
        return list;
    }

    /** Undoes {@link #flatten}. */
    public static Map<String, String> pairs(List<String> list) {
        require(list.size() % 2 == 0);
        Map<String, String> pairs = new LinkedHashMap<>();
        for (int i = 0; i < list.size(); i += 2) {
            pairs.put(list.get(i), list.get(i + 1));
        }
        return pairs;
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException("not a line of lists of texts");
        }
    }
}
