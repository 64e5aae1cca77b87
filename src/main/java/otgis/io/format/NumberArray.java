package otgis.io.format;

import org.ejml.data.DMatrixRMaj;

/** A table that was stored as binary numbers, without names. */
public record NumberArray(String name, DMatrixRMaj values) implements TableContent {}
