package otgis.solve.presolve;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.problem.Model;
import otgis.solve.check.DualBound;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.PlanSums;
import otgis.solve.plan.SharedTerms;
import otgis.solve.plan.SparseRows;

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

    /** A cost this many times a penalty is never paid to save that penalty. */
    private static final double PENALTY_MARGIN = 1e10;
    /** Across a gap this wide, no gain among the ordinary costs can pay for a mass that the tolerance would notice. */
    private static final int DECISIVE_GAP = 36;

    /** Up to this gap, a solve that is right to 1e-11 of the huge costs is right to 1e-5 of the others. */
    private static final int HARMLESS_GAP = 20;

    /** The gap that is left between the classes when the huge costs are scaled down. */
    private static final int KEPT_GAP = 18;

    /** Huge costs that differ compete with the ordinary ones, which must then stay under the tolerance beside them. */
    private static final int KEPT_GAP_AMONG_TIERS = 32;

    /** Looks at every cell, unless epsilon is too large for any cost to be huge. */
    public static @Nullable HugeCosts find(Model model, CostScale costs, Workers workers) {
        if (costs.range() <= Math.scalb(model.epsilon(), NARROWEST_GAP)) {
            return null;
        }
        // Differences at the level of rounding, or under epsilon, are not a class of their own.
        double floor = Math.max(model.epsilon(), 1e-9 * Math.abs(costs.least()));
        int lowest = Math.max(Double.MIN_EXPONENT, Math.getExponent(floor)) - 1;
        int highest = Math.getExponent(Math.max(costs.greatest() - costs.least(), floor));
        // The least cost whose excess has each exponent. The last place is for forbidden pairs.
        double[] leasts = new double[highest + 2 - lowest];
        Arrays.fill(leasts, INF);
        long[] counts = new long[leasts.length];
        for (Coupling coupling : model.couplings()) {
            double[] scratch = new double[coupling.columns()];
            for (int i = 0; i < coupling.rows(); i++) {
                workers.checkpoint(i, scratch.length);
                for (double cost : coupling.cost().row(i, scratch)) {
                    double excess = cost - costs.least();
                    int k = Math.min(Math.getExponent(excess > floor ? excess : floor), highest + 1) - lowest;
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
                if (gap > (widest == null ? NARROWEST_GAP : widest.gap)
                        && previous > 0
                        && isClassBelow(counts, k, gap, model.couplings().get(0).rows())) {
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

    /** Whether the cells under a gap are a class of their own. Place 0 counts the exact zeros, which have no size to compare. */
    private static boolean isClassBelow(long[] counts, int place, int gap, int rows) {
        long sized = Arrays.stream(counts, 1, place).sum();
        // A few specks among exact zeros are rounding.
        boolean ordinary = 10 * sized >= counts[0];
        // Under a narrow gap, a few cells are only the low end of one class, as where a payoff passes near 0.
        return ordinary && (gap >= DECISIVE_GAP || counts[0] + sized >= rows);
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
        return combined(narrow, narrow, shrinkage(), full);
    }

    /** Whether a solve at epsilon 0, whose gap is relative to the huge costs, leaves visible errors in the ordinary ones. */
    public boolean swampsOthers() {
        return gap > HARMLESS_GAP;
    }

    /**
     * A model with the same best plans as one that was solved at epsilon 0, in costs of the ordinary size. Huge costs of one
     * size are scaled down. Otherwise the multipliers of the equations take the huge part off the cells that are used, and the
     * rest are capped.
     */
    public Model refined(Iterate solved) {
        Model model = solved.model();
        if (isOneTier()) {
            return narrowed(model);
        }
        double[] multipliers = solved.multipliers().clone();
        model.groups().stream()
                .filter(group -> !group.limits().isFixed())
                .forEach(group -> Arrays.fill(multipliers, group.start(), group.end(), 0));
        List<Coupling> couplings = new ArrayList<>();
        for (Coupling coupling : model.couplings()) {
            couplings.add(coupling.withCost(
                    reduced(coupling, multipliers, solved.plans().get(couplings.size()))));
        }
        return new Model(couplings, model.groups(), 0, model.mass(), model.massFixed());
    }

    private Cells reduced(Coupling coupling, double[] multipliers, PlanState plan) {
        SharedTerms terms = SharedTerms.potentials(coupling, multipliers);
        double[][] tilts = plan.conditionalMultipliers().clone();
        Arrays.setAll(
                tilts,
                l -> coupling.conditionals().get(l).isEquation()
                                && coupling.conditionals().get(l).isHard()
                        ? tilts[l]
                        : new double[coupling.rows()]);
        double cap = Math.scalb(leastHuge - least, KEPT_GAP - gap);
        double[][] rows = new double[coupling.rows()][coupling.columns()];
        double[] scratch = new double[coupling.columns()];
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            terms.lessCost(i, coupling.cost().row(i, scratch), -1, row, scratch);
            terms.addConditionals(i, tilts, -1, row, scratch);
            FAST.affine(1, row, SharedTerms.atLimits(coupling, tilts, i) - terms.rows()[i], row, 0, row.length);
            for (int part = 0; part < coupling.partCount(); part++) {
                int from = coupling.parts()[part];
                int to = coupling.parts()[part + 1];
                double floor = coupling.rowLimits().isFixed() ? FAST.min(row, from, to) : 0;
                for (int j = from; j < to; j++) {
                    row[j] = row[j] == INF ? INF : Math.min(row[j] - floor, cap);
                }
            }
        }
        return Cells.stored(rows);
    }

    /** The plans of one iterate under the true costs, with {@code factor} times the multipliers of another. */
    public static Iterate combined(Iterate masses, Iterate prices, double factor, Model full) {
        List<PlanState> plans = new ArrayList<>();
        for (int p = 0; p < masses.plans().size(); p++) {
            Coupling coupling = masses.model()
                    .couplings()
                    .get(p)
                    .withCost(full.couplings().get(p).cost());
            plans.add(new Widened(masses.plans().get(p), prices.plans().get(p), coupling, factor));
        }
        return new Iterate(masses.model(), masses.epsilon(), times(prices.multipliers(), factor), plans);
    }

    private record Widened(PlanState plan, PlanState prices, Coupling coupling, double factor) implements PlanState {
        @Override
        public double[] row(int i) {
            return plan.row(i);
        }

        @Override
        public @Nullable SparseRows sparse() {
            return plan.sparse();
        }

        @Override
        public List<String> notes() {
            return plan.notes();
        }

        @Override
        public double[] rowMultipliers() {
            return times(prices.rowMultipliers(), factor);
        }

        @Override
        public double[][] conditionalMultipliers() {
            return Arrays.stream(prices.conditionalMultipliers())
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
        Cells.Change ofHuge = (values, out, count) -> {
            for (int j = 0; j < count; j++) {
                out[j] = values[j] > level ? change.applyAsDouble(values[j]) : values[j];
            }
        };
        return model.withCouplings(
                coupling -> coupling.withCost(Cells.mapped(coupling.cost(), ofHuge, coupling.columns())));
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
                    double price = without.isClosedRow(i) || used[part][i] == INF || with.capacity() != null
                            ? plan.rowMultipliers()[i]
                            : used[part][i];
                    if (!with.isClosedRow(i) && idle[part][i] < price + 100 * full.epsilon()) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private boolean isBeyondPenalties(Model full) {
        return full.conditionals()
                        .allMatch(each -> each.isHard() || PENALTY_MARGIN * each.price() * each.unit() < level)
                && full.limits()
                        .allMatch(limits -> limits.isHard()
                                || PENALTY_MARGIN * Math.min(limits.stiffness(), limits.price()) < level);
    }
}
