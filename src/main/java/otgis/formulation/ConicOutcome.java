package otgis.formulation;

import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.result.ConicResult;
import otgis.result.Plan;

/** The result of conic transport: the lifted result, seen from the base points. */
final class ConicOutcome extends TransportOutcome implements ConicResult {
    private final Plan lifted;
    private final Plan base;

    ConicOutcome(TransportOutcome outcome, Support source, Support target, double[] masses) {
        super(outcome);
        int levels = masses.length;
        Plan full = outcome.getPlan();
        this.lifted = full;
        this.base = new RowPlan(source, target, i -> {
            double[] sums = new double[target.getSize()];
            for (int k = 0; k < levels; k++) {
                double[] row = full.row(i * levels + k);
                for (int cell = 0; cell < row.length; cell++) {
                    sums[cell / levels] += Math.sqrt(masses[k]) * Math.sqrt(masses[cell % levels]) * row[cell];
                }
            }
            return sums;
        });
    }

    @Override
    public Plan getPlan() {
        return base;
    }

    @Override
    public Plan getLiftedPlan() {
        return lifted;
    }

    @Override
    public Measure getSource() {
        return marginal("source", base.getSourceSupport());
    }

    @Override
    public Measure getTarget() {
        return marginal("target", base.getTargetSupport());
    }

    private Measure marginal(String name, Support support) {
        return Measure.of(support, constraint(name).getValues());
    }
}
