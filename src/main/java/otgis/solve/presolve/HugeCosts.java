package otgis.solve.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Model;
import otgis.solve.check.DualBound;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.PlanSums;
import otgis.solve.plan.SharedTerms;

/**
 * A class of costs far above all the others, as users write for "never".
 *
 * @param level lies between the two classes
 * @param gap how many powers of two separate them
 * @param least the least cost of all
 * @param leastHuge the least of the huge costs
 */
public record HugeCosts(double level, int gap, double least, double leastHuge, double greatest) {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final int NARROWEST_GAP = 17;
    /** Across a gap this wide, no gain among the ordinary costs can pay for a mass that the tolerance would notice. */
    private static final int DECISIVE_GAP = 36;

    /** The gap that is left between the classes when the huge costs are scaled down. */
    private static final int KEPT_GAP = 18;

    /** Huge costs that differ compete with the ordinary ones, which must then stay under the tolerance beside them. */
    private static final int KEPT_GAP_AMONG_TIERS = 32;

    public static @Nullable HugeCosts find(Model model, CostScale costs, Workers workers) {
        if (costs.range() <= Math.scalb(model.epsilon(), NARROWEST_GAP)
                || model.couplings().stream().anyMatch(c -> c.cost() instanceof GroundCost)) {
            return null;
        }
        // Differences at the level of rounding, or under epsilon, are not a class of their own.
        double floor = Math.max(model.epsilon(), 1e-9 * Math.abs(costs.least()));
        int lowest = Double.MIN_EXPONENT - 1;
        // The least cost whose excess has each exponent.
        double[] leasts = new double[Double.MAX_EXPONENT + 2 - lowest];
        Arrays.fill(leasts, INF);
        long[] counts = new long[leasts.length];
        for (Coupling coupling : model.couplings()) {
            double[] scratch = new double[coupling.columns()];
            for (int i = 0; i < coupling.rows(); i++) {
                workers.checkpoint(i, scratch.length);
                for (double cost : coupling.cost().row(i, scratch)) {
                    double excess = cost - costs.least();
                    int k = Math.getExponent(excess > floor ? excess : floor) - lowest;
                    leasts[k] = cost < leasts[k] ? cost : leasts[k];
                    counts[k]++;
                }
            }
        }
        // The widest gap; if there are others, the solve without these cells finds them.
        HugeCosts widest = null;
        int previous = -1;
        for (int k = 0; k < leasts.length; k++) {
            if (leasts[k] < INF) {
                int gap = k - previous;
                // Index 0 holds the exact zeros, which have no size to compare with. A few specks among them are
                // rounding.
                boolean ordinary =
                        previous > 0 && 10 * Arrays.stream(counts, 1, k).sum() >= counts[0];
                if (ordinary && gap > (widest == null ? NARROWEST_GAP : widest.gap)) {
                    widest = new HugeCosts(
                            costs.least() + Math.scalb(0.5, k + lowest),
                            gap,
                            costs.least(),
                            leasts[k],
                            costs.greatest());
                }
                previous = k;
            }
        }
        return widest;
    }

    public boolean isDecisive() {
        return gap >= DECISIVE_GAP;
    }

    /** Whether the huge costs differ by no more than ordinary ones might. */
    public boolean isOneTier() {
        return greatest - leastHuge <= Math.scalb(leastHuge - least, KEPT_GAP - gap);
    }

    public Model forbidden(Model model) {
        return mapped(model, cost -> INF);
    }

    /** How far {@link #narrowed} scales the huge costs down: a power of two. */
    double shrinkage() {
        return Math.scalb(1.0, gap - (isOneTier() ? KEPT_GAP : KEPT_GAP_AMONG_TIERS));
    }

    /** The same order of preference, in numbers that leave the ordinary costs their digits. */
    public Model narrowed(Model model) {
        double step = (leastHuge - least) / shrinkage();
        // Costs of the form huge + ordinary keep their differences whole.
        return mapped(
                model,
                isOneTier() ? cost -> least + step + (cost - leastHuge) : cost -> least + (cost - least) / shrinkage());
    }

    /** An iterate of the narrowed model as one of the true model. Its multipliers are those of the huge costs. */
    public Iterate widened(Iterate narrow, Model full) {
        List<PlanState> plans = new ArrayList<>();
        for (PlanState plan : narrow.plans()) {
            Coupling coupling = narrow.model().couplings().get(plans.size());
            plans.add(new Widened(
                    plan, coupling.withCost(full.couplings().get(plans.size()).cost()), shrinkage()));
        }
        return new Iterate(narrow.model(), narrow.epsilon(), times(narrow.multipliers(), shrinkage()), plans);
    }

    private record Widened(PlanState plan, Coupling coupling, double factor) implements PlanState {
        @Override
        public double[] row(int i) {
            return plan.row(i);
        }

        @Override
        public double[] rowMultipliers() {
            return times(plan.rowMultipliers(), factor);
        }

        @Override
        public double[][] conditionalMultipliers() {
            return Arrays.stream(plan.conditionalMultipliers())
                    .map(each -> times(each, factor))
                    .toArray(double[][]::new);
        }

        @Override
        public PlanSums planSums(Workers workers) {
            PlanSums.RowReader reader = (i, out) -> {
                System.arraycopy(row(i), 0, out, 0, out.length);
                return Arrays.stream(out)
                        .map(mass -> mass == 0 ? 0 : mass * (Math.log(mass) - 1))
                        .sum();
            };
            return PlanSums.ofRows(coupling, () -> reader, workers);
        }
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    private Model mapped(Model model, DoubleUnaryOperator change) {
        return model.withCouplings(coupling -> coupling.withCost((i, scratch) -> {
            double[] row = coupling.cost().row(i, scratch);
            for (int j = 0; j < coupling.columns(); j++) {
                scratch[j] = row[j] > level ? change.applyAsDouble(row[j]) : row[j];
            }
            return scratch;
        }));
    }

    /** Whether a solution without these cells is one with them too: at its multipliers, none of them would take mass. */
    public boolean areIdleIn(Iterate solved, Model full, Workers workers) {
        if (isDecisive() && isBeyondPenalties(full)) {
            return true;
        }
        for (int p = 0; p < solved.plans().size(); p++) {
            Coupling without = solved.model().couplings().get(p);
            Coupling with = full.couplings().get(p);
            Coupling leftOut = with.withCost((i, scratch) -> {
                double[] kept = without.cost().row(i, new double[scratch.length]);
                double[] row = with.cost().row(i, scratch);
                Arrays.setAll(
                        scratch,
                        j -> kept[j] == INF || without.isClosedRow(i) || without.closedColumns()[j] ? row[j] : INF);
                return scratch;
            });
            PlanState plan = solved.plans().get(p);
            double[][] used = DualBound.cheapest(
                    SharedTerms.potentials(without, solved.multipliers()),
                    plan.conditionalMultipliers(),
                    null,
                    workers);
            double[][] idle = DualBound.cheapest(
                    SharedTerms.potentials(leftOut, solved.multipliers()),
                    plan.conditionalMultipliers(),
                    null,
                    workers);
            for (int part = 0; part < used.length; part++) {
                for (int i = 0; i < with.rows(); i++) {
                    double price =
                            without.isClosedRow(i) || used[part][i] == INF ? plan.rowMultipliers()[i] : used[part][i];
                    if (!with.isClosedRow(i) && idle[part][i] < price + 100 * full.epsilon()) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private boolean isBeyondPenalties(Model full) {
        return full.limits()
                .allMatch(limits -> limits.isHard() || 1e10 * Math.min(limits.stiffness(), limits.price()) < level);
    }
}
