package otgis.io.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import otgis.io.cell.Row;

/** The comment that opens every table otgis saves: "# otgis measure v1", then any details. It holds no separator. */
public final class FormatStamp {
    private static final int VERSION = 1;
    private static final Pattern FORM = Pattern.compile("(?:# )?otgis [a-z-]+ v(\\d{1,6})\\b(.*)");

    private FormatStamp() {}

    public static String line(String kind, String details) {
        return line(kind, VERSION, details);
    }

    public static String line(String kind, int version, String details) {
        return ("# otgis " + kind + " v" + version + " " + details).strip() + "\n";
    }

    public static boolean isStamp(Row row) {
        return row.comment() && FORM.matcher(row.text()).matches();
    }

    /** The words after the version, or none if the table has no stamp. A later version is refused. */
    public static List<String> details(Table table) {
        return details(table, VERSION);
    }

    /** The same for a kind of table whose latest version is this. */
    public static List<String> details(Table table, int latest) {
        for (Row row : table.preamble()) {
            Matcher parts = FORM.matcher(row.text());
            if (row.comment() && parts.matches()) {
                if (Integer.parseInt(parts.group(1)) > latest) {
                    throw table.error(
                            row,
                            0,
                            "this file has version " + parts.group(1) + " of the format, and this"
                                    + " otgis reads version " + latest + ". Use a later otgis.");
                }
                return Pattern.compile("[\\s,;]+")
                        .splitAsStream(parts.group(2))
                        .filter(word -> !word.isEmpty())
                        .toList();
            }
        }
        return List.of();
    }
}
