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
import otgis.result.ProjectionResult;

/** The probability vector nearest to a prior in KL, under linear equations.  */
public final class ProjectionBuilder extends ProblemBuilder<ProjectionBuilder, ProjectionResult> {
    private final List<Equations> blocks = new ArrayList<>();
    private @Nullable Measure prior;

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

    /** One block of equations A p = b; A is dense or sparse. The blocks are named "constraint", "constraint 2" and so on. */
    public ProjectionBuilder constraint(DMatrix matrix, double... values) {
        blocks.add(
                new Equations(blocks.isEmpty() ? "constraint" : "constraint " + (blocks.size() + 1), matrix, values));
        return this;
    }

    public ProjectionBuilder constraint(double[][] matrix, double... values) {
        if (matrix.length == 0 || Arrays.stream(matrix).anyMatch(row -> row.length != matrix[0].length)) {
            throw new BadInputException("a constraint's matrix needs at least one row, and rows of equal length");
        }
        return constraint(new DMatrixRMaj(matrix), values);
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
        return ProjectionProblem.solve(required(prior, "prior", "prior([0.5, 0.1, 0.4])"), blocks, context);
    }
}
