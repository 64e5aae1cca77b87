package otgis.io.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;

/** Parses JSON into maps, lists, strings and numerals. A null is a numeral that a table takes as missing. */
final class JsonTree {
    /** A value with its string and its entry in a map. */
    private static final int BYTES_A_VALUE = 120;

    /** Python writes NaN and Infinity, and people leave comments and last commas. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final String file;
    private final JsonParser parser;
    private double bytes;

    private JsonTree(String file, JsonParser parser, int length) {
        this.file = file;
        this.parser = parser;
        bytes = 2.0 * length;
    }

    /** The document. Values that follow each other, as in JSON Lines, make one list. */
    static Object parse(String file, String text) {
        try (JsonParser parser = JSON.createParser(text)) {
            JsonTree tree = new JsonTree(file, parser, text.length());
            List<Object> values = new ArrayList<>();
            while (parser.nextToken() != null) {
                values.add(tree.value());
            }
            return values.size() == 1 ? values.get(0) : values;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            // Jackson goes on to name its own settings.
            String problem = e.getOriginalMessage()
                    .replaceFirst("(?s)( \\(|: |\\n).*", "")
                    .replaceAll("\\p{Cc}", " ");
            throw new BadInputException(
                    file + (at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr())
                            + ": this is not valid JSON. " + problem + ".",
                    e);
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + InputFiles.reason(e), e);
        }
    }

    private Object value() throws IOException {
        bytes += BYTES_A_VALUE;
        InputFiles.requireRoom(file, 0, bytes);
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value());
            }
            return items;
        }
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            Map<String, Object> fields = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                fields.put(key, value());
            }
            return fields;
        }
        if (parser.hasToken(JsonToken.VALUE_NULL)) {
            return StoredRows.Numeral.NULL;
        }
        return parser.currentToken().isNumeric() ? new StoredRows.Numeral(parser.getText()) : parser.getText();
    }
}
