package otgis.problem;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Workers;

/**
 * One plan of a problem, with the constraints that each row has for itself and its share of the others.
 *
 * @param parts the first column of each part, and then the number of columns. Each part of a row has the row's mass;
 *     weak transport has two parts, and every other problem one
 * @param cost infinite where a pair is forbidden
 * @param weight the factor on this plan's cost and entropy
 * @param closedColumns the columns that can carry no mass
 * @param capacity if given, the plan has one part and keeps all its cells
 * @param kept if given, a row of the plan and of each of its functions has only these cells, side by side
 */
public record Coupling(
        int[] parts,
        Cells cost,
        double weight,
        Label rowLabel,
        Label columnLabel,
        Limits rowLimits,
        List<Conditional> conditionals,
        Features rowFeatures,
        Features columnFeatures,
        Joints joints,
        boolean[] closedColumns,
        @Nullable Capacity capacity,
        @Nullable KeptCells kept) {
    public int rows() {
        return rowLimits.size();
    }

    public int columns() {
        return parts[parts.length - 1];
    }

    public int partCount() {
        return parts.length - 1;
    }

    /** The number of cells that a method visits. */
    public double cells() {
        return kept == null ? (double) rows() * columns() : kept.count();
    }

    /** The number of cells in a row. */
    public int width(int i) {
        return kept == null ? columns() : kept.columns()[i].length;
    }

    /** The first cell of each part of a row, and then its number of cells. */
    public int[] parts(int i) {
        return kept == null ? parts : kept.parts()[i];
    }

    /** A value for each column as one for each cell of a row: the same array, or {@code scratch}. */
    public double[] inRow(int i, double[] byColumn, double[] scratch) {
        if (kept == null) {
            return byColumn;
        }
        int[] own = kept.columns()[i];
        for (int k = 0; k < own.length; k++) {
            scratch[k] = byColumn[own[k]];
        }
        return scratch;
    }

    /** Adds {@code factor} times a stretch of a row's values to their columns. */
    public void addToColumns(int i, double factor, double[] values, int from, int to, double[] byColumn) {
        if (kept == null) {
            FAST.addScaled(factor, values, byColumn, from, to);
            return;
        }
        int[] own = kept.columns()[i];
        for (int k = from; k < to; k++) {
            byColumn[own[k]] += factor * values[k];
        }
    }

    /** The column of a row's cell. */
    public int column(int i, int cell) {
        return kept == null ? cell : kept.columns()[i][cell];
    }

    public String rowName() {
        return rowLabel.name();
    }

    public boolean isClosedRow(int i) {
        return rowLimits.upper()[i] == 0;
    }

    /** Whether the plan is the kernel with scaled rows and columns. */
    public boolean isScaledKernel() {
        return conditionals.isEmpty() && joints.isEmpty() && partCount() == 1 && capacity == null;
    }

    public Coupling withCost(Cells other) {
        return changed(copy -> copy.cost = other);
    }

    public Coupling restricted(Cells otherCost, Limits otherRows, boolean[] closed) {
        return changed(copy -> {
            copy.cost = otherCost;
            copy.rowLimits = otherRows;
            copy.closedColumns = closed;
        });
    }

    /** The same plan with the weight 1, and with its mass as the function of one more shared constraint. */
    public Coupling countedIn(int constraint) {
        List<Features.Single> functions = new ArrayList<>(rowFeatures.singles());
        functions.add(Features.Single.ones(constraint, rows()));
        return changed(copy -> {
            copy.weight = 1;
            copy.rowFeatures = new Features(rows(), rowFeatures.runs(), functions, rowFeatures.hinges());
        });
    }

    public Coupling withConditionals(List<Conditional> others) {
        return changed(copy -> copy.conditionals = others);
    }

    public Coupling withoutCapacity() {
        return changed(copy -> copy.capacity = null);
    }

    /** The same plan on some of its cells, with their costs and functions stored. */
    public Coupling keeping(KeptCells cells, Workers workers) {
        return changed(copy -> {
            copy.conditionals = conditionals.stream()
                    .map(each -> each.withFunction(cells.pick(each.function(), columns(), workers)))
                    .toList();
            copy.cost = cells.pick(cost, columns(), workers);
            copy.joints = joints.keeping(cells, columns(), workers);
            copy.kept = cells;
        });
    }

    /** The same plan with its columns' masses as the only shared constraints. It has no others on rows or pairs. */
    public Coupling onColumns() {
        return changed(copy -> copy.columnFeatures = Features.identity(columns()));
    }

    /** The components in which a copy may differ, each starting as this plan's. */
    private final class Copy {
        Cells cost = cost();
        double weight = weight();
        Limits rowLimits = rowLimits();
        List<Conditional> conditionals = conditionals();
        Features rowFeatures = rowFeatures();
        Features columnFeatures = columnFeatures();
        Joints joints = joints();
        boolean[] closedColumns = closedColumns();

        @Nullable
        Capacity capacity = capacity();

        @Nullable
        KeptCells kept = kept();
    }

    private Coupling changed(Consumer<Copy> change) {
        Copy copy = new Copy();
        change.accept(copy);
        return new Coupling(
                parts,
                copy.cost,
                copy.weight,
                rowLabel,
                columnLabel,
                copy.rowLimits,
                copy.conditionals,
                copy.rowFeatures,
                copy.columnFeatures,
                copy.joints,
                copy.closedColumns,
                copy.capacity,
                copy.kept);
    }
}
