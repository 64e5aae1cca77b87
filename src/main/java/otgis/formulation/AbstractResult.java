package otgis.formulation;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import otgis.numeric.Lazy;
import otgis.result.ConstraintResult;
import otgis.result.Status;
import otgis.solve.Solution;

/** What every result reads from a solution in the same way. */
public abstract class AbstractResult extends RecordedResult {
    final Solution solution;
    private final String size;
    private final Supplier<List<ConstraintResult>> constraints;

    AbstractResult(SolveContext context, ModelBuilder builder, Solution solution, String size) {
        super(context.kind, solution.history(), solution.seconds(), context.notes());
        this.constraints = new Lazy<>(() -> builder.read(solution));
        this.solution = solution;
        this.size = size;
    }

    AbstractResult(AbstractResult other) {
        super(other.getKind(), other.getHistory(), other.getSeconds(), other.getNotes());
        this.constraints = other.constraints;
        this.solution = other.solution;
        this.size = other.size;
    }

    @Override
    public String getSize() {
        return size;
    }

    @Override
    public Status getStatus() {
        return solution.status();
    }

    @Override
    public String getMethod() {
        return solution.method().toString();
    }

    @Override
    public String getKernel() {
        return solution.kernel().toString();
    }

    @Override
    public double getEpsilon() {
        return solution.epsilon();
    }

    @Override
    public double getCost() {
        return solution.cost();
    }

    @Override
    public double getObjective() {
        return solution.objective();
    }

    @Override
    public double getResidual() {
        return solution.residual();
    }

    @Override
    public double getLowerBound() {
        return solution.lowerBound();
    }

    @Override
    public double getUpperBound() {
        return solution.upperBound();
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return constraints.get();
    }

    @Override
    public List<String> getNotes() {
        return Stream.concat(super.getNotes().stream(), solution.plan(0).notes().stream())
                .distinct()
                .toList();
    }

    @Override
    public String toString() {
        return solution.isChecked() ? super.toString() : getKind() + " " + size + ": " + getStatus();
    }
}
