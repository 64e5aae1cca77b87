package otgis.result;

/** One cell of a plan that holds mass. */
public interface PlanEntry {
    /** The index of the source point. */
    int getRow();

    /** The index of the target point. */
    int getColumn();

    double getMass();

    static PlanEntry of(int row, int column, double mass) {
        return new Cell(row, column, mass);
    }
}
