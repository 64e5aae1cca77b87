package otgis.dsl;

import otgis.ProjectionBuilder;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;
import otgis.measure.Measure;

/** The words of {@code projection}. */
public final class ProjectionBlock extends SolvingBlock {
    private final ProjectionBuilder builder;

    ProjectionBlock(ProjectionBuilder builder) {
        super("projection", builder);
        this.builder = builder;
    }

    public ProjectionBlock prior(Object... weights) {
        Object prior = Values.spread(weights);
        if (Numbers.isTable(prior)) {
            prior = Sequences.flatten(Numbers.dense(prior, "prior"));
        }
        builder.prior(prior instanceof Measure measure ? measure.getWeights() : Numbers.vector(prior, "prior"));
        return this;
    }

    /** Names the latest block of equations. */
    public ProjectionBlock named(Object name) {
        builder.named(Values.text(name, "named"));
        return this;
    }

    /** One block of equations; the matrix may be dense or sparse. */
    public ProjectionBlock constraint(Object matrix, Object values) {
        builder.constraint(
                Numbers.matrix(matrix, "a constraint's matrix"), Numbers.vector(values, "a constraint's values"));
        return this;
    }

    /** One block of limits on A p, finished by {@code atLeast}, {@code atMost}, {@code between} or {@code equalTo}. */
    public Object constraint(Object matrix) {
        return new MatrixConstraint(this, builder.constraint(Numbers.matrix(matrix, "a constraint's matrix")));
    }

    /** What the weights sum to. */
    public Object mass(Object total) {
        builder.mass(Numbers.number(total, "mass"));
        return this;
    }
}
