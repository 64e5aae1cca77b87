package otgis.formulation;

import java.util.List;
import otgis.kernel.KernelKind;
import otgis.measure.Measure;
import otgis.result.ConstraintResult;
import otgis.result.ProjectionResult;
import otgis.result.Status;
import otgis.solve.control.MethodKind;

/** A projection of mass 0, as for an empty zone of a survey. Every weight is 0, so there is nothing to solve. */
public final class EmptyProjection extends RecordedResult implements ProjectionResult {
    private final Measure prior;
    private final String size;
    private final List<ConstraintResult> constraints;

    /** Throws unless every constraint allows weights of 0. */
    EmptyProjection(Measure prior, List<Equations> blocks, String size, SolveContext context) {
        super(context);
        this.prior = prior;
        this.size = size;
        this.constraints = blocks.stream()
                .<ConstraintResult>map(block -> block.withoutMass(prior.getSize()))
                .toList();
    }

    @Override
    public double[] getWeights() {
        return new double[prior.getSize()];
    }

    @Override
    public String getSize() {
        return size;
    }

    @Override
    public Status getStatus() {
        return Status.CONVERGED;
    }

    @Override
    public String getMethod() {
        return MethodKind.NEWTON.toString();
    }

    @Override
    public String getKernel() {
        return KernelKind.DENSE.toString();
    }

    @Override
    public double getEpsilon() {
        return 1;
    }

    /** The divergence of no weights from the prior is the prior's mass. */
    @Override
    public double getObjective() {
        return prior.getMass();
    }

    @Override
    public double getCost() {
        return getObjective();
    }

    @Override
    public double getLowerBound() {
        return getObjective();
    }

    @Override
    public double getUpperBound() {
        return getObjective();
    }

    @Override
    public double getResidual() {
        return 0;
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return constraints;
    }
}
