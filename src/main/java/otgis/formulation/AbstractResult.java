package otgis.formulation;

import java.util.List;
import java.util.function.Supplier;
import otgis.numeric.Lazy;
import otgis.numeric.Text;
import otgis.result.ConstraintResult;
import otgis.result.Result;
import otgis.result.Status;
import otgis.result.Step;
import otgis.solve.Solution;

/** What every result reads from a solution in the same way. */
public abstract class AbstractResult implements Result {
    final Solution solution;
    private final String kind;
    private final String size;
    private final Supplier<List<ConstraintResult>> constraints;
    private final List<String> notes;

    AbstractResult(SolveContext context, ModelBuilder builder, Solution solution, String size) {
        this.kind = context.kind;
        this.notes = context.notes().stream().distinct().toList();
        this.constraints = new Lazy<>(() -> builder.read(solution));
        this.solution = solution;
        this.size = size;
    }

    AbstractResult(AbstractResult other) {
        this.kind = other.kind;
        this.notes = other.notes;
        this.constraints = other.constraints;
        this.solution = other.solution;
        this.size = other.size;
    }

    @Override
    public String getKind() {
        return kind;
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
    public int getIterations() {
        return solution.history().size();
    }

    @Override
    public List<Step> getHistory() {
        return solution.history();
    }

    @Override
    public double getSeconds() {
        return solution.seconds();
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return constraints.get();
    }

    @Override
    public List<String> getNotes() {
        return notes;
    }

    @Override
    public String toString() {
        return kind + " " + size + ": " + getStatus()
                + (solution.isChecked()
                        ? ", cost " + Text.number(getCost()) + ", residual " + Text.rough(getResidual())
                        : "");
    }
}
