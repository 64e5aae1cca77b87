package otgis.io.format;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;
import otgis.io.input.ReadSettings;
import otgis.io.input.TextDecoder;

/**
 * Knows a file's format by its content, and unpacks it down to its tables. Each library is touched only by the class of
 * its own format, so plain text loads none of them.
 */
public final class TableFiles {
    /** A packed table in an archive is two layers. An archive can be made to hold itself without end. */
    private static final int MOST_LAYERS = 4;

    private static final Pattern TABLE_NAME = Pattern.compile(
            "(?is)(?!(.*/)?(read.?me|licen[cs]e)[^/]*$).*\\.(csv|tsv|tab|txt|dat|jsonl?|ndjson|xlsx|xlsm|npy|npz|gz|zip)");

    /** A header such as [QUOTE_DATE] opens with a bracket too. */
    private static final Pattern JSON_START = Pattern.compile(
            "\\s*+(\\{\\s*+[\"}]|\\[\\s*+([\\[{\"\\]]|([-+.\\deE]++|null|NaN|-?Infinity)\\s*+(,|]\\s*+$)))");

    /** The marks around text that was copied from a page. */
    private static final Pattern FENCED = Pattern.compile("(?s)```\\w*+(\\n.*)```\\s*+");

    private final ReadSettings options;
    private final PartChoice choice;
    private final UnaryOperator<Object> reshape;

    private TableFiles(ReadSettings options, boolean several, UnaryOperator<Object> reshape) {
        this.reshape = reshape;
        this.options = options;
        choice = new PartChoice(options, several);
    }

    /** The file's table. If it has several, the user must choose. */
    public static TableContent one(Path file, ReadSettings options) {
        return new TableFiles(options, false, UnaryOperator.identity())
                .read(file)
                .get(0);
    }

    /**
     * Every table of the file, or those that the user chose.
     *
     * @param reshape rewrites a JSON document, given as maps and lists, before its tables are looked for
     */
    public static List<? extends TableContent> all(Path file, ReadSettings options, UnaryOperator<Object> reshape) {
        return new TableFiles(options, true, reshape).read(file);
    }

    /** The content as rows, for a reader that needs names or text. */
    public static RowSource rows(TableContent content) {
        if (content instanceof RowSource rows) {
            return rows;
        }
        throw new BadInputException(content.name() + " is one array of numbers, and this reader needs named columns");
    }

    private List<? extends TableContent> read(Path file) {
        List<? extends TableContent> tables = open(file.toString(), InputFiles.read(file), 1);
        choice.requireAllConsulted(file.toString());
        return tables;
    }

    private List<? extends TableContent> open(String name, byte[] bytes, int layer) {
        if (layer > MOST_LAYERS) {
            throw new BadInputException(name + " is packed too many times over. Unpack it first.");
        }
        if (Gzip.isPacked(bytes)) {
            return open(name, Gzip.unpack(name, bytes), layer + 1);
        }
        if (InputFiles.startsWith(bytes, 'P', 'K', 3, 4) || InputFiles.startsWith(bytes, 'P', 'K', 5, 6)) {
            return openZip(name, bytes, layer);
        }
        if (InputFiles.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw otherWorkbook(name, "an .xls workbook, or one with a password");
        }
        if (Npy.isArray(bytes)) {
            return List.of(new Npy(name, bytes).numbers());
        }
        String text = TextDecoder.decode(name, bytes, options.get("encoding", Charset.class), options::note);
        if (text.isBlank()) {
            throw new BadInputException(name + " is empty");
        }
        Matcher fenced = FENCED.matcher(text);
        // The fence's line end stays, so that the lines keep their numbers.
        String bare = fenced.matches() ? fenced.group(1) : text;
        return isJson(name, bare)
                ? JsonTables.read(name, bare, choice, options, reshape)
                : List.of(SeparatorDetector.split(name, text, options));
    }

    /** Rows labelled by intervals, such as [0,1), start as JSON does but do not end so. */
    private static boolean isJson(String name, String text) {
        if (name.matches("(?is).*\\.(jsonl?|ndjson)(\\.gz)?'?")) {
            return text.matches("(?s)\\s*+[\\[{/].*");
        }
        return JSON_START.matcher(text).lookingAt() && text.matches("(?s)\\s*+(\\[?\\s*+\\{.*|.*]\\s*+)");
    }

    private List<? extends TableContent> openZip(String name, byte[] bytes, int layer) {
        ZipArchive archive = new ZipArchive(name, bytes);
        List<String> members = archive.names();
        if (members.contains("xl/workbook.bin") || (members.contains("mimetype") && members.contains("content.xml"))) {
            throw otherWorkbook(name, "an .ods or .xlsb workbook");
        }
        if (members.contains("[Content_Types].xml")) {
            return Workbook.read(name, archive, choice, options);
        }
        if (Npz.isArchive(members) && options.list("member").isEmpty()) {
            return List.of(Npz.read(name, archive, choice));
        }
        List<TableContent> tables = new ArrayList<>();
        IntPredicate isTable =
                i -> members.size() == 1 || TABLE_NAME.matcher(members.get(i)).matches();
        for (int index : choice.pick(name, "member", members, isTable)) {
            String member = name + ", member '" + members.get(index).replaceAll("\\p{Cc}", " ") + "'";
            tables.addAll(open(member, archive.unpack(index), layer + 1));
        }
        return tables;
    }

    private static BadInputException otherWorkbook(String name, String kind) {
        return new BadInputException(
                name + " is " + kind + ". Save the sheet as CSV, or the workbook as a plain .xlsx.");
    }
}
