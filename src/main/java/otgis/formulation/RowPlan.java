package otgis.formulation;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Support;
import otgis.result.Plan;

/** A plan that computes its rows, and keeps the latest for loops over cells. */
public class RowPlan implements Plan {
    private final Support source;
    private final Support target;
    private final IntFunction<double[]> rows;
    private volatile @Nullable Row latest;

    private record Row(int index, double[] masses) {}

    public RowPlan(Support source, Support target, IntFunction<double[]> rows) {
        this.source = source;
        this.target = target;
        this.rows = rows;
    }

    @Override
    public Support getSourceSupport() {
        return source;
    }

    @Override
    public Support getTargetSupport() {
        return target;
    }

    @Override
    public double[] row(int index) {
        return masses(index).clone();
    }

    @Override
    public double get(int row, int column) {
        return masses(row)[inRange(column, getColumns(), "column")];
    }

    @Override
    public String toString() {
        return "a plan of " + getRows() + " x " + getColumns();
    }

    private double[] masses(int index) {
        Row known = latest;
        if (known == null || known.index != index) {
            known = new Row(index, rows.apply(inRange(index, getRows(), "row")));
            latest = known;
        }
        return known.masses;
    }

    final int inRange(int index, int count, String what) {
        if (index < 0 || index >= count) {
            throw new BadInputException(this + " has no " + what + " " + index + "; they count from 0");
        }
        return index;
    }
}
