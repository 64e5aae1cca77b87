package otgis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.Equations;
import otgis.formulation.ProjectionProblem;
import otgis.formulation.SolveContext;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.result.ProjectionResult;

/** The weights nearest to a prior in KL, under linear equations and inequalities. */
public final class ProjectionBuilder extends ProblemBuilder<ProjectionBuilder, ProjectionResult> {
    private final List<Equations> blocks = new ArrayList<>();
    private @Nullable Measure prior;
    private @Nullable Double mass;

    ProjectionBuilder() {
        super("projection");
    }

    /** The weights to stay near. They need not sum to 1, and a 0 stays 0. */
    public ProjectionBuilder prior(double... weights) {
        if (weights.length == 0) {
            throw new BadInputException("prior needs at least one weight");
        }
        double[] indices = new double[weights.length];
        Arrays.setAll(indices, j -> j);
        prior = Measure.of(Support.points(indices), weights);
        return once("prior");
    }

    /** What the weights sum to; 1 by default. The constraints speak of those weights. With 0, every weight is 0. */
    public ProjectionBuilder mass(double total) {
        if (!(total >= 0 && Double.isFinite(total))) {
            throw new BadInputException("mass must be a finite number, 0 or more, but is " + Text.fault(total));
        }
        mass = total;
        return once("mass");
    }

    /** One block of limits on A p, which the returned object takes. */
    public LinearConstraint constraint(DMatrix matrix) {
        Equations block = new Equations(nextName(), matrix);
        blocks.add(block);
        return new LinearConstraint(this, block);
    }

    public LinearConstraint constraint(double[][] matrix) {
        return constraint(dense(matrix));
    }

    /** One block of equations A p = b; A is dense or sparse. The blocks are named "constraint", "constraint 2" and so on. */
    public ProjectionBuilder constraint(DMatrix matrix, double... values) {
        Equations block = new Equations(nextName(), matrix);
        block.equate(values);
        blocks.add(block);
        return this;
    }

    public ProjectionBuilder constraint(double[][] matrix, double... values) {
        return constraint(dense(matrix), values);
    }

    /** Names the latest block. */
    public ProjectionBuilder named(String name) {
        if (blocks.isEmpty() || blocks.stream().anyMatch(block -> block.name.equals(name))) {
            throw new BadInputException("named('" + name + "') must follow a constraint, and the name must be new");
        }
        blocks.get(blocks.size() - 1).name = name;
        return once("named, for constraint " + blocks.size());
    }

    @Override
    ProjectionResult solve(SolveContext context) {
        return ProjectionProblem.solve(required(prior, "prior", "prior([0.5, 0.1, 0.4])"), mass, blocks, context);
    }

    private String nextName() {
        return blocks.isEmpty() ? "constraint" : "constraint " + (blocks.size() + 1);
    }

    private static DMatrixRMaj dense(double[][] matrix) {
        if (matrix.length == 0 || Arrays.stream(matrix).anyMatch(row -> row.length != matrix[0].length)) {
            throw new BadInputException("a constraint's matrix needs at least one row, and rows of equal length");
        }
        return new DMatrixRMaj(matrix);
    }
}
