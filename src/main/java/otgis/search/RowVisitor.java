package otgis.search;

/** Sees some cells of a row. Each thread has a visitor of its own. */
public interface RowVisitor {
    /**
     * The arrays hold {@code count} cells, and are valid until the next call.
     *
     * @param gains the column's potential less the cost
     */
    void visit(int row, int[] columns, double[] costs, double[] gains, int count);
}
