package otgis.pricing.internal;

import java.util.List;
import otgis.result.ConstraintResult;
import otgis.result.Result;
import otgis.result.Status;
import otgis.result.Step;

/** A result that shows the figures of one solve, unless a subclass has its own. */
public abstract class ForwardingResult implements Result {
    private final Result solve;

    protected ForwardingResult(Result solve) {
        this.solve = solve;
    }

    @Override
    public String getKind() {
        return solve.getKind();
    }

    @Override
    public String getSize() {
        return solve.getSize();
    }

    @Override
    public Status getStatus() {
        return solve.getStatus();
    }

    @Override
    public String getMethod() {
        return solve.getMethod();
    }

    @Override
    public String getKernel() {
        return solve.getKernel();
    }

    @Override
    public double getEpsilon() {
        return solve.getEpsilon();
    }

    @Override
    public double getCost() {
        return solve.getCost();
    }

    @Override
    public double getObjective() {
        return solve.getObjective();
    }

    @Override
    public double getResidual() {
        return solve.getResidual();
    }

    @Override
    public double getLowerBound() {
        return solve.getLowerBound();
    }

    @Override
    public double getUpperBound() {
        return solve.getUpperBound();
    }

    @Override
    public int getIterations() {
        return solve.getIterations();
    }

    @Override
    public List<Step> getHistory() {
        return solve.getHistory();
    }

    @Override
    public double getSeconds() {
        return solve.getSeconds();
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return solve.getConstraints();
    }

    @Override
    public List<String> getNotes() {
        return solve.getNotes();
    }
}
