package otgis.solve.presolve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import otgis.error.InfeasibleException;
import otgis.numeric.CallGaps;
import otgis.numeric.Loops;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.Displacement;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Label;
import otgis.problem.Model;

/**
 * The presolve rules that need both marginals to be fixed.
 *
 * @param target the columns' masses
 */
public record PairRules(OpenCells plan, double[] target, Workers workers) {
    private static final double INF = Double.POSITIVE_INFINITY;
    /** Beyond this the flow could take longer than the solve that it helps. */
    private static final double MOST_FLOW_CELLS = 2e6;

    private static final int MOST_LISTED = 6;

    /**
     * No martingale carries mass across a strike at which the two measures' option prices are equal.
     *
     * @return whether that closed any cell
     */
    boolean splitAtTouchingPoints(Conditional conditional) {
        Coupling coupling = plan.coupling;
        if (!conditional.isHard() || !(conditional.function() instanceof Displacement move)) {
            return false;
        }
        CallGaps gaps = CallGaps.of(move.source(), coupling.rowLimits().upper(), move.target(), target);
        // With equal means, a drift of one sign is no drift.
        boolean martingale = conditional.isEquation() || Math.abs(gaps.meanGap()) <= 1e-14 * conditional.unit();
        double[] walls = martingale ? gaps.touchingPoints() : new double[0];
        var reach = Arrays.stream(move.target()).summaryStatistics();
        boolean closed = false;
        for (int i = 0; i < coupling.rows() && walls.length > 0; i++) {
            workers.checkpoint(i, coupling.columns());
            int at = Arrays.binarySearch(walls, move.source()[i] + 0.0);
            int below = at >= 0 ? at : -at - 2;
            int above = at >= 0 ? at : -at - 1;
            double low = below < 0 ? -INF : walls[below] - conditional.margin();
            double high = above == walls.length ? INF : walls[above] + conditional.margin();
            boolean confined = !plan.closedRows[i] && (reach.getMin() < low || reach.getMax() > high);
            for (int j = 0; j < coupling.columns() && confined; j++) {
                if ((move.target()[j] < low || move.target()[j] > high) && !plan.closedColumns[j]) {
                    plan.closeCell(i, j);
                    closed = true;
                }
            }
        }
        return closed;
    }

    /** Closes the cells that forbidden pairs force to 0, and refuses marginals that they keep apart. */
    void followForbiddenPairs(double mass) {
        Coupling coupling = plan.coupling;
        if (coupling.partCount() > 1 || coupling.cells() > MOST_FLOW_CELLS || !forbidsPairs(coupling)) {
            return;
        }
        BitSet[] allowed = new BitSet[coupling.rows()];
        double[] scratch = new double[coupling.columns()];
        for (int i = 0; i < allowed.length; i++) {
            allowed[i] = new BitSet();
            double[] cost = coupling.cost().row(i, scratch);
            for (int j = 0; j < target.length; j++) {
                allowed[i].set(j, cost[j] < INF && target[j] > 0);
            }
        }
        double[] source = coupling.rowLimits().upper();
        MaximumFlow flow = new MaximumFlow(allowed, source, target, 1e-15 * mass, workers);
        if (flow.stranded() > 1e-9 * mass) {
            MaximumFlow.Reach stuck = flow.bottleneck();
            throw new InfeasibleException(
                    "no plan exists, given " + forbiddenPairs(coupling) + ": "
                            + describe(coupling.rowLabel(), stuck.rows(), source) + " can reach "
                            + (stuck.columns().isEmpty()
                                    ? "no point of the target"
                                    : "only " + describe(coupling.columnLabel(), stuck.columns(), target)),
                    List.of(coupling.rowName(), "target"));
        }
        BitSet[] idle = flow.idleCells();
        for (int i = 0; i < idle.length; i++) {
            for (int j = idle[i].nextSetBit(0); j >= 0; j = idle[i].nextSetBit(j + 1)) {
                plan.closeCell(i, j);
            }
        }
    }

    /** The forbidden pairs, for a message. */
    public static String forbiddenPairs(Coupling coupling) {
        return coupling.capacity() == null
                ? "the pairs that the cost forbids"
                : "the pairs that the cost or a capacity of 0 forbids";
    }

    /** Whether the cost is infinite between any two points that have mass. */
    public static boolean forbidsPairs(Coupling coupling) {
        double[] scratch = new double[coupling.columns()];
        for (int i = 0; i < coupling.rows() && !(coupling.cost() instanceof GroundCost); i++) {
            double[] row = coupling.cost().row(i, scratch);
            boolean suspect = !coupling.isClosedRow(i) && Loops.FAST.max(row, 0, scratch.length) == INF;
            for (int j = 0; j < scratch.length && suspect; j++) {
                if (row[j] == INF && !coupling.closedColumns()[j]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether two models of the same shape have their infinite costs in the same cells. */
    public static boolean forbidSamePairs(Model one, Model other) {
        for (int p = 0; p < one.couplings().size(); p++) {
            Coupling plan = one.couplings().get(p);
            Cells theirs = other.couplings().get(p).cost();
            boolean named = plan.cost() instanceof GroundCost && theirs instanceof GroundCost;
            double[][] scratch = new double[2][plan.columns()];
            for (int i = 0; i < plan.rows() && !named; i++) {
                double[] left = plan.cost().row(i, scratch[0]);
                double[] right = theirs.row(i, scratch[1]);
                for (int j = 0; j < plan.columns(); j++) {
                    if ((left[j] == INF) != (right[j] == INF)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static String describe(Label side, BitSet points, double[] masses) {
        int count = points.cardinality();
        return "the " + side.name() + (count == 1 ? "'s point " : "'s points ")
                + points.stream()
                        .limit(MOST_LISTED)
                        .map(side::point)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(", "))
                + (count > MOST_LISTED ? " and " + (count - MOST_LISTED) + " more" : "")
                + " (mass "
                + Text.number(points.stream().mapToDouble(i -> masses[i]).sum()) + ")";
    }

    /**
     * Means that differ by rounding count as equal, yet the linear programme would then have no solution and its multipliers
     * no limit. So a martingale between two measures takes that difference as its drift.
     */
    static Model withEqualMeans(Model model) {
        Group marginal = model.group(Group.Kind.MARGINAL).orElse(null);
        Coupling coupling = model.couplings().get(0);
        if (model.epsilon() > 0
                || marginal == null
                || !marginal.limits().isFixed()
                || !coupling.rowLimits().isFixed()) {
            return model;
        }
        return model.withCouplings(plan -> plan.withConditionals(plan.conditionals().stream()
                .map(each -> {
                    if (!each.isEquation() || !(each.function() instanceof Displacement move)) {
                        return each;
                    }
                    double gap = CallGaps.of(
                                    move.source(),
                                    plan.rowLimits().upper(),
                                    move.target(),
                                    marginal.limits().upper())
                            .meanGap();
                    boolean rounding =
                            Math.abs(gap) > each.margin() && Math.abs(gap) <= CallGaps.TOLERANCE * each.unit();
                    return rounding
                            ? each.withFunction(new Displacement(
                                    Arrays.stream(move.source())
                                            .map(x -> x + gap)
                                            .toArray(),
                                    move.target()))
                            : each;
                })
                .toList()));
    }
}
