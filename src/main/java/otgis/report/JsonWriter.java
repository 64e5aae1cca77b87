package otgis.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.report.kind.Description;
import otgis.report.kind.Fields;
import otgis.result.ConstraintResult;
import otgis.result.Result;
import otgis.result.Step;

/** Writes the format {@code otgis-run}. Adding a field keeps the version; changing or removing one raises it. */
final class JsonWriter {
    private static final int VERSION = 1;

    /** A parameter may be a list that holds itself. */
    private static final int DEEPEST = 32;

    /** Numbers whose digits a double could change. */
    private static final Set<Class<?>> EXACT_NUMBERS =
            Set.of(Integer.class, Long.class, BigInteger.class, BigDecimal.class);

    private JsonWriter() {}

    static void write(Report run, OutputStream out) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
                .build();
        try (JsonGenerator json = factory.createGenerator(out).useDefaultPrettyPrinter()) {
            write(json, fields(run), 0);
            json.writeRaw('\n');
        }
    }

    private static Fields fields(Report run) {
        Fields error = run.failure == null
                ? null
                : new Fields().with("message", run.failure.message()).with("conflicts", run.failure.conflicts());
        return new Fields()
                .with("format", "otgis-run")
                .with("version", VERSION)
                .with("otgis", run.version)
                .with("loops", run.loops)
                .with("title", run.title)
                .with("status", run.status())
                .with("exitCode", run.exitCode)
                .with("error", error)
                .with("parameters", run.parameters)
                .each("solves", run.results, JsonWriter::solve)
                .with("script", run.script);
    }

    private static Fields solve(Result result) {
        Fields fields = new Fields()
                .with("kind", result.getKind())
                .with("status", result.getStatus().name().toLowerCase(Locale.ROOT))
                .with("solved", result.getStatus().isSolved())
                .with("method", result.getMethod())
                .with("kernel", result.getKernel())
                .with("size", result.getSize())
                .with("epsilon", result.getEpsilon())
                .with("cost", result.getCost())
                .with("objective", result.getObjective())
                .with("lowerBound", result.getLowerBound())
                .with("upperBound", result.getUpperBound())
                .with("residual", result.getResidual())
                .with("iterations", result.getIterations())
                .with("seconds", result.getSeconds())
                .with("notes", result.getNotes());
        if (Double.isFinite(result.getResidual())) {
            new Description(result).json.accept(fields);
        }
        List<Step> steps = result.getHistory();
        Fields history = new Fields()
                .each("iteration", steps, Step::getIteration)
                .each("residual", steps, Step::getResidual)
                .each("epsilon", steps, Step::getEpsilon)
                .each("seconds", steps, Step::getSeconds);
        return fields.each("constraints", result.getConstraints(), JsonWriter::constraint)
                .with("history", history);
    }

    private static Fields constraint(ConstraintResult constraint) {
        return new Fields()
                .with("name", constraint.getName())
                .with("requirement", constraint.getRequirement())
                .with("value", constraint.getValue())
                .with("violation", constraint.getViolation())
                .with("multiplier", constraint.getMultiplier())
                .with("values", constraint.getValues())
                .with("multipliers", constraint.getMultipliers());
    }

    /** Writes maps, lists, arrays and plain values as JSON; anything else is written as its text. */
    private static void write(JsonGenerator json, @Nullable Object value, int depth) throws IOException {
        if (value == null || depth > DEEPEST) {
            json.writeNull();
        } else if (value instanceof Fields fields) {
            write(json, fields.map, depth);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(String.valueOf(entry.getKey()));
                write(json, entry.getValue(), depth + 1);
            }
            json.writeEndObject();
        } else if (value instanceof Fields.Items items) {
            json.writeStartArray();
            for (Iterator<?> each = items.stream().iterator(); each.hasNext(); ) {
                write(json, each.next(), depth + 1);
            }
            json.writeEndArray();
        } else if (value instanceof Collection<?> items) {
            write(json, new Fields.Items(items.stream()), depth);
        } else if (value.getClass().isArray()) {
            IntStream indices = IntStream.range(0, Array.getLength(value));
            write(json, new Fields.Items(indices.mapToObj(i -> Array.get(value, i))), depth);
        } else if (EXACT_NUMBERS.contains(value.getClass())) {
            json.writeNumber(value.toString());
        } else if (value instanceof Number number) {
            json.writeNumber(number.doubleValue());
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else {
            json.writeString(value.toString());
        }
    }
}
