package otgis;

import otgis.formulation.Equations;
import otgis.numeric.Doubles;

/** A projection's block A p that still needs its bound: one number for each row of A, or one for them all. */
public final class LinearConstraint {
    private final ProjectionBuilder builder;
    private final Equations block;

    LinearConstraint(ProjectionBuilder builder, Equations block) {
        this.builder = builder;
        this.block = block;
    }

    public ProjectionBuilder equalTo(double... values) {
        block.equate(forEachRow(values));
        return builder;
    }

    public ProjectionBuilder atLeast(double... bounds) {
        return between(bounds, new double[] {Double.POSITIVE_INFINITY});
    }

    public ProjectionBuilder atMost(double... bounds) {
        return between(new double[] {Double.NEGATIVE_INFINITY}, bounds);
    }

    public ProjectionBuilder between(double low, double high) {
        return between(new double[] {low}, new double[] {high});
    }

    /** An infinite bound leaves that side of its row open. */
    public ProjectionBuilder between(double[] low, double[] high) {
        block.bound(forEachRow(low), forEachRow(high));
        return builder;
    }

    private double[] forEachRow(double[] values) {
        return values.length == 1 ? Doubles.filled(block.size(), values[0]) : values;
    }
}
