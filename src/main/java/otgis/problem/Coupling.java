package otgis.problem;

import java.util.ArrayList;
import java.util.List;

/**
 * One plan of a problem, with the constraints that each row has for itself and its share of the others.
 *
 * @param parts the first column of each part, and then the number of columns. Each part of a row has the row's mass;
 *     weak transport has two parts, and every other problem one
 * @param cost infinite where a pair is forbidden
 * @param weight the factor on this plan's cost and entropy
 * @param closedColumns the columns that can carry no mass
 */
public record Coupling(
        int[] parts,
        Cells cost,
        double weight,
        Label rowLabel,
        Limits rowLimits,
        List<Conditional> conditionals,
        Features rowFeatures,
        Features columnFeatures,
        List<Joint> joints,
        boolean[] closedColumns) {

    /** A shared constraint whose function depends on both points. */
    public record Joint(int constraint, Cells function) {}

    public int rows() {
        return rowLimits.size();
    }

    public int columns() {
        return parts[parts.length - 1];
    }

    public int partCount() {
        return parts.length - 1;
    }

    public double cells() {
        return (double) rows() * columns();
    }

    public boolean isClosedRow(int i) {
        return rowLimits.upper()[i] == 0;
    }

    /** Whether the plan is the kernel with scaled rows and columns. */
    public boolean isScaledKernel() {
        return conditionals.isEmpty() && joints.isEmpty() && partCount() == 1;
    }

    public Coupling withCost(Cells other) {
        return restricted(other, rowLimits, closedColumns);
    }

    public Coupling restricted(Cells otherCost, Limits otherRows, boolean[] closed) {
        return new Coupling(
                parts,
                otherCost,
                weight,
                rowLabel,
                otherRows,
                conditionals,
                rowFeatures,
                columnFeatures,
                joints,
                closed);
    }

    /** The same plan, with its mass as the function of one more shared constraint. */
    public Coupling countedIn(int constraint) {
        List<Features.Single> functions = new ArrayList<>(rowFeatures.singles());
        functions.add(Features.Single.ones(constraint, rows()));
        return new Coupling(
                parts,
                cost,
                weight,
                rowLabel,
                rowLimits,
                conditionals,
                new Features(rows(), rowFeatures.runs(), functions),
                columnFeatures,
                joints,
                closedColumns);
    }

    public Coupling withConditionals(List<Conditional> others) {
        return new Coupling(
                parts, cost, weight, rowLabel, rowLimits, others, rowFeatures, columnFeatures, joints, closedColumns);
    }

    public String rowName() {
        return rowLabel.name();
    }
}
