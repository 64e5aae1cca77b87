package otgis.solve.plan;

import otgis.numeric.Indices;

/** Some cells of a plan with their masses, in any order. */
public record CellList(int[] rows, int[] columns, double[] masses) {
    public int size() {
        return masses.length;
    }

    public CellList pick(int[] cells) {
        return new CellList(Indices.pick(rows, cells), Indices.pick(columns, cells), Indices.pick(masses, cells));
    }

    /** The same cells by row, and within a row by column. */
    public SparseRows byRows(int rowCount, int columnCount) {
        CellList byColumn = pick(Indices.grouped(columns, size(), columnCount).items());
        Indices.Groups groups = Indices.grouped(byColumn.rows, size(), rowCount);
        return new SparseRows(
                groups.starts(),
                Indices.pick(byColumn.columns, groups.items()),
                Indices.pick(byColumn.masses, groups.items()));
    }
}
