package otgis.pricing.saved;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Doubles;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.grid.Repair;
import otgis.pricing.market.TermStructure;
import otgis.pricing.model.Model;
import otgis.result.PathResult;

/**
 * All that is kept of a calibration, and its form as maps, lists, numbers and text. The manual's page on files describes that form.
 *
 * @param instrumentDates the dates that the instruments see. They are all the model's, unless it observed more afterwards
 * @param seconds the time that the whole calibration took
 */
public record SavedModel(
        Model model,
        List<SavedInstrument> instruments,
        List<LocalDate> instrumentDates,
        List<String> notes,
        double seconds) {
    private static final String FORMAT = "otgis model";
    private static final int VERSION = 1;
    private static final String CHECKSUM = "checksum";

    public boolean instrumentsSeeAllDates() {
        return instruments.isEmpty()
                || instrumentDates.equals(model.market().market().dates());
    }

    /** The document that {@link #read} takes. */
    Map<String, Object> write() {
        double[] edges = model.cellEdges();
        Map<String, Object> document = object(
                "format",
                FORMAT,
                "version",
                VERSION,
                "notes",
                notes,
                "seconds",
                seconds,
                "instruments",
                instruments.stream().map(SavedInstrument::write).toList(),
                "instrumentDates",
                instrumentsSeeAllDates()
                        ? null
                        : instrumentDates.stream().map(LocalDate::toString).toList(),
                "market",
                SavedMarket.write(model.market().whole()),
                "widenings",
                SavedMarket.write(model.market().market().widenings()),
                "solve",
                SolveFigures.write(model.paths()),
                "cellEdges",
                edges == null ? null : listed(edges),
                "points",
                edges == null ? listed(model.market().grid()) : null,
                "laws",
                SavedLaw.writeLaws(model.paths()),
                "plans",
                SavedLaw.writePlans(model.paths()));
        document.put(CHECKSUM, Checksum.of(document));
        return document;
    }

    /** Reads a document. Its checksum comes last, so that a fault which can be named is. */
    static SavedModel read(Map<String, ?> document) {
        Field all = new Field("", document);
        requireKnown(all);
        Field cellEdges = all.get("cellEdges");
        double[] edges = cellEdges.isPresent() ? rising(cellEdges) : null;
        double[] grid = edges == null
                ? rising(all.get("points"))
                : Doubles.of(edges.length - 1, j -> (edges[j] + edges[j + 1]) / 2);
        TermStructure whole = SavedMarket.read(all.get("market"));
        TermStructure fitted = Repair.widened(whole, SavedMarket.widenings(all.get("widenings")), List.of());
        GridMarket market = new GridMarket(whole, fitted, grid);
        PathResult paths =
                SavedLaw.read(all.get("laws"), all.get("plans"), market, SolveFigures.read(all.get("solve")));
        SavedModel saved = new SavedModel(
                Model.of(market, paths, edges),
                all.get("instruments").each(SavedInstrument::read),
                instrumentDates(all.get("instrumentDates"), whole.dates()),
                all.get("notes").each(Field::text),
                all.get("seconds").notNegative());
        SavedLaw.requireFit(saved.model);
        Map<String, ?> others = new HashMap<>(document);
        others.remove(CHECKSUM);
        if (!all.get(CHECKSUM).text().equals(Checksum.of(others))) {
            throw Field.damage("its checksum does not match, so some value was changed after it was saved");
        }
        return saved;
    }

    private static void requireKnown(Field all) {
        if (!FORMAT.equals(all.get("format").value())) {
            throw new BadInputException("this is not a saved model: it lacks \"format\": \"" + FORMAT
                    + "\". save(model, path) writes one; a run's JSON report holds too little.");
        }
        int version = all.get("version").whole();
        if (version > VERSION) {
            throw new BadInputException("this model has version " + version + " of the format, and this otgis reads"
                    + " version " + VERSION + ". Use a later otgis.");
        }
        if (version < 1) {
            throw all.get("version").fault("must be 1 or more");
        }
    }

    /** The points of a grid, or the edges of cells. */
    private static double[] rising(Field list) {
        List<Field> items = list.items();
        double[] values = items.stream().mapToDouble(Field::notNegative).toArray();
        for (int k = 1; k < values.length; k++) {
            if (values[k] <= values[k - 1]) {
                throw items.get(k).fault("is not above the one before it");
            }
        }
        if (values.length == 0 || values[0] >= 1 || values[values.length - 1] <= 1) {
            throw list.fault("must lie on both sides of 1");
        }
        return values;
    }

    private static List<LocalDate> instrumentDates(Field list, List<LocalDate> all) {
        if (!list.isPresent()) {
            return all;
        }
        List<LocalDate> dates = list.each(Field::date);
        if (dates.isEmpty()
                || !dates.equals(all.stream().filter(dates::contains).toList())) {
            throw list.fault("must be some of the market's dates, in their order");
        }
        return dates;
    }

    private static List<Double> listed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    /** A map of keys and values that are given in turn. A key whose value is null is left out. */
    static Map<String, Object> object(@Nullable Object... keysAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int k = 0; k < keysAndValues.length; k += 2) {
            Object value = keysAndValues[k + 1];
            if (value != null) {
                fields.put(String.valueOf(keysAndValues[k]), value);
            }
        }
        return fields;
    }
}
