package otgis.solve.plan;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;

/** The KL projections that have closed forms, as changes of the shared multipliers. */
public final class ExactSteps {
    private ExactSteps() {}

    /** The change in a multiplier that scales a sum with this logarithm to what its limits ask. */
    public static double scaling(Limits limits, int t, double multiplier, double logSum, double epsilon) {
        if (limits.upper()[t] == 0 || logSum == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        double unitCost = multiplier - epsilon * logSum;
        if (limits.isSmooth(t)) {
            return epsilon * (limits.bestLogMass(t, unitCost, epsilon) - logSum);
        }
        return Math.min(-multiplier, epsilon * (Math.log(limits.upper()[t]) - logSum));
    }

    /** Scales the first plan's columns to their marginal. */
    public static void marginal(
            Group group, double[] multipliers, double[] logColumns, double epsilon, double[] change) {
        for (int j = 0; j < group.size(); j++) {
            change[group.start() + j] =
                    scaling(group.limits(), j, multipliers[group.start() + j], logColumns[j], epsilon);
        }
    }

    /** Scales every plan's columns to their weighted geometric mean. */
    public static void links(Model model, List<double[]> logColumns, double epsilon, double[] change) {
        List<Group> links = model.groups().stream()
                .filter(group -> group.kind() == Group.Kind.LINK)
                .toList();
        List<Coupling> couplings = model.couplings();
        for (int j = 0; j < couplings.get(0).columns(); j++) {
            double mean = 0;
            for (int p = 0; p < couplings.size(); p++) {
                mean += couplings.get(p).weight() * logColumns.get(p)[j];
            }
            for (int p = 1; p < couplings.size() && Double.isFinite(mean); p++) {
                change[links.get(p - 1).start() + j] =
                        epsilon * couplings.get(p).weight() * (mean - logColumns.get(p)[j]);
            }
        }
    }

    /** The common change in the gauge's multipliers at which the rows' masses add up to what the gauge asks. */
    public static double balance(Group gauge, double[] multipliers, Limits rows, double[] unitCosts, double epsilon) {
        DoubleUnaryOperator excess = shift -> {
            LogSum have = new LogSum();
            for (int i = 0; i < unitCosts.length; i++) {
                have.add(rows.bestLogMass(i, unitCosts[i] - shift, epsilon));
            }
            LogSum want = new LogSum();
            Limits limits = gauge.limits();
            for (int t = 0; t < gauge.size(); t++) {
                want.add(Math.log(limits.upper()[t]) - (multipliers[gauge.start() + t] + shift) / limits.stiffness());
            }
            return have.value() - want.value();
        };
        // The excess rises by at most about 1 for each epsilon, so the first step cannot pass the root by much.
        double near = 0;
        double nearExcess = excess.applyAsDouble(0);
        double far = -epsilon * nearExcess;
        for (int step = 0; step < 200 && Math.abs(nearExcess) > 1e-3 && Double.isFinite(far); step++) {
            double farExcess = excess.applyAsDouble(far);
            if (Math.abs(farExcess) <= 1e-3 || Math.signum(farExcess) == Math.signum(nearExcess)) {
                double stride = far - near;
                near = far;
                nearExcess = farExcess;
                far += 2 * stride;
            } else {
                far = near + (far - near) / 3;
            }
        }
        return Math.abs(nearExcess) <= 1e-3 ? near : 0;
    }

    /** The logarithm of a sum of exponentials. */
    public static final class LogSum {
        private double peak = Double.NEGATIVE_INFINITY;
        private double sum;

        public void add(double log) {
            if (log > peak) {
                sum = sum * Math.exp(peak - log) + 1;
                peak = log;
            } else if (log > Double.NEGATIVE_INFINITY) {
                sum += Math.exp(log - peak);
            }
        }

        public double value() {
            return peak + Math.log(sum);
        }
    }
}
