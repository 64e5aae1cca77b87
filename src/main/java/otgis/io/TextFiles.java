package otgis.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;
import otgis.io.input.TextDecoder;

/** Reads text as editors, shells and spreadsheets save it. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with every line end turned
     * into {@code \n}. Bytes that are not Unicode are read as Windows-1252, and {@code notes} is told so.
     *
     * @throws BadInputException if the file cannot be read or is not text
     */
    public static String read(Path file, Consumer<String> notes) {
        return TextDecoder.decode(file.toString(), InputFiles.read(file), null, notes);
    }
}
