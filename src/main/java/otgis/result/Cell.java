package otgis.result;

import otgis.numeric.Text;

/** The one kind of {@link PlanEntry}. */
record Cell(int row, int column, double mass) implements PlanEntry {
    /** A list's slot, the object, and room for the list to grow. */
    static final int BYTES = 48;

    @Override
    public int getRow() {
        return row;
    }

    @Override
    public int getColumn() {
        return column;
    }

    @Override
    public double getMass() {
        return mass;
    }

    @Override
    public String toString() {
        return "(" + row + ", " + column + "): " + Text.number(mass);
    }
}
