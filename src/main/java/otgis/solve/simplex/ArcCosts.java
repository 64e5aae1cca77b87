package otgis.solve.simplex;

/** What a unit of mass costs between a row and a column. */
interface ArcCosts {
    /** Finite, even for a forbidden pair. */
    double cost(int row, int column);
}
