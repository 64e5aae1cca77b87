package otgis.pricing.states;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Mehrotra;

/** Positive variables with their duals and a direction for both, in arrays. A pair that is not in use is 0 throughout. */
final class Positives implements Mehrotra.Pairs {
    final double[] values;
    final double[] duals;
    final double[] valueSteps;
    final double[] dualSteps;
    /** What each product should become, to first order. */
    final double[] aims;

    Positives(int size) {
        values = new double[size];
        duals = new double[size];
        valueSteps = new double[size];
        dualSteps = new double[size];
        aims = new double[size];
    }

    void start(int index, double value, double product) {
        values[index] = value;
        duals[index] = product / value;
    }

    int inUse() {
        return (int) Arrays.stream(values).filter(value -> value > 0).count();
    }

    /** How fast a dual falls as its variable rises. */
    double stiffness(int index) {
        return values[index] > 0 ? duals[index] / values[index] : 0;
    }

    /** Aims at this product, less the trusted share of the second-order term from the direction before. */
    void aimAt(double product, double trust) {
        FAST.product(-trust, valueSteps, dualSteps, aims, 0, aims.length);
        FAST.affine(1, aims, product, aims, 0, aims.length);
    }

    /** The dual's step that meets the aim, if the variable takes this one. */
    double dualStep(int index, double valueStep) {
        return values[index] > 0 ? (aims[index] - duals[index] * valueStep) / values[index] - duals[index] : 0;
    }

    @Override
    public void finish(double[] steepest) {
        steepest[0] = Math.max(steepest[0], FAST.steepestFall(values, valueSteps, 0, values.length));
        steepest[1] = Math.max(steepest[1], FAST.steepestFall(duals, dualSteps, 0, values.length));
    }

    @Override
    public double gap(double primal, double dual) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += (values[i] + primal * valueSteps[i]) * (duals[i] + dual * dualSteps[i]);
        }
        return sum;
    }

    @Override
    public void advance(double primal, double dual) {
        FAST.addScaled(primal, valueSteps, values, 0, values.length);
        FAST.addScaled(dual, dualSteps, duals, 0, values.length);
    }
}
