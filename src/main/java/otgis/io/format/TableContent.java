package otgis.io.format;

/** One table of a file, before its header and its numbers are looked for. */
public sealed interface TableContent permits RowSource, NumberArray {
    /** The file, and the sheet or member in it, as a message names them. */
    String name();
}
