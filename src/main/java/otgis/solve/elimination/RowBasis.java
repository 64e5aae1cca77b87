package otgis.solve.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;

/**
 * The constraints that one row has for itself, made orthogonal under the row's weights W so that they can be eliminated.
 * W is the plan in a Newton step, and plan over slack in an interior-point step.
 *
 * <p>A constraint with the function f asks that sum(W f t) + compliance step = right side, where t is the change in the
 * cells' potentials and includes step f. The compliance is 0 for an equation and infinite for one that does not bind.
 * The first constraints are the masses of the row's parts.
 */
public final class RowBasis {
    /** A function whose weighted variance is under this share of its squared range is constant, up to rounding. */
    private static final double CONSTANT = 1e-26;

    public final double[] weights;
    public final double[] scratch;
    public final double[] spare;
    private final int[] parts;
    private final int partCount;
    private int columns;
    private final double[] compliances;
    private final double[] norms;
    // For each constraint after the parts: its orthogonal function e, W e, and e in terms of the given functions.
    private final double[][] functions;
    private final double[][] weighted;
    private final double[][] recipes;
    private double mass;

    RowBasis(int[] parts, int functionCount) {
        this.parts = parts.clone();
        this.partCount = parts.length - 1;
        this.columns = parts[partCount];
        int count = partCount + functionCount;
        weights = new double[columns];
        scratch = new double[columns];
        spare = new double[columns];
        compliances = new double[count];
        norms = new double[count];
        functions = new double[functionCount][columns];
        weighted = new double[functionCount][columns];
        recipes = new double[functionCount][count];
    }

    int size() {
        return norms.length;
    }

    /** Starts on a row whose parts begin at these cells. */
    public void begin(int[] rowParts) {
        System.arraycopy(rowParts, 0, parts, 0, parts.length);
        columns = parts[partCount];
        Arrays.fill(norms, 0);
        Arrays.fill(compliances, 0);
        mass = 0;
    }

    public void setPart(int part, double partMass, double compliance) {
        mass += partMass;
        if (partMass > 0 && compliance < Double.POSITIVE_INFINITY) {
            compliances[part] = compliance;
            norms[part] = partMass + compliance;
        }
    }

    /** Adds the function {@code values - offset}, after all the parts and the functions before it. */
    public void setFunction(int index, double[] values, double offset, double unit, double compliance) {
        if (compliance == Double.POSITIVE_INFINITY) {
            return;
        }
        int own = partCount + index;
        double[] function = functions[index];
        double[] recipe = recipes[index];
        Arrays.fill(recipe, 0);
        recipe[own] = 1;
        compliances[own] = compliance;
        if (offset != 0) {
            FAST.affine(1, values, -offset, function, 0, columns);
        }
        double[] shifted = offset != 0 ? function : values;
        for (int part = 0; part < partCount; part++) {
            recipe[part] =
                    norms[part] > 0 ? -FAST.dot(weights, shifted, parts[part], parts[part + 1]) / norms[part] : 0;
            FAST.affine(1, shifted, recipe[part], function, parts[part], parts[part + 1]);
        }
        for (int k = 0; k < index; k++) {
            if (norms[partCount + k] > 0) {
                double share = (FAST.dot(weighted[k], function, 0, columns) + yielding(recipes[k], recipe))
                        / norms[partCount + k];
                FAST.addScaled(-share, functions[k], function, 0, columns);
                FAST.addScaled(-share, recipes[k], recipe, 0, recipe.length);
            }
        }
        FAST.product(1, weights, function, weighted[index], 0, columns);
        double norm = FAST.dot(weighted[index], function, 0, columns) + yielding(recipe, recipe);
        norms[own] = norm > CONSTANT * mass * unit * unit && norm > Double.MIN_NORMAL ? norm : 0;
    }

    /** The squared length of constraint k's orthogonal function; 0 if the constraint is not eliminated. */
    double norm(int k) {
        return norms[k];
    }

    /** W times constraint k's orthogonal function. The array is valid until the next call. */
    double[] weighted(int k) {
        if (k >= partCount) {
            return weighted[k - partCount];
        }
        if (partCount == 1) {
            return weights;
        }
        Arrays.fill(spare, 0, columns, 0);
        System.arraycopy(weights, parts[k], spare, parts[k], parts[k + 1] - parts[k]);
        return spare;
    }

    /** Finds the constraints' steps, and adds their effect to {@code change}, which holds the effect of all else. */
    public void solve(double[] change, double[] rightSides, double[] steps) {
        Arrays.fill(steps, 0);
        for (int part = 0; part < partCount; part++) {
            if (norms[part] > 0) {
                steps[part] =
                        (rightSides[part] - FAST.dot(weights, change, parts[part], parts[part + 1])) / norms[part];
                FAST.affine(1, change, steps[part], change, parts[part], parts[part + 1]);
            }
        }
        for (int k = 0; k < functions.length; k++) {
            if (norms[partCount + k] > 0) {
                double wanted = FAST.dot(recipes[k], rightSides, 0, steps.length) - yielding(recipes[k], steps);
                double share = (wanted - FAST.dot(weighted[k], change, 0, columns)) / norms[partCount + k];
                FAST.addScaled(share, functions[k], change, 0, columns);
                FAST.addScaled(share, recipes[k], steps, 0, steps.length);
            }
        }
    }

    private double yielding(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += compliances[k] * a[k] * b[k];
        }
        return sum;
    }
}
