package otgis.solve.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import otgis.error.InfeasibleException;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.Features;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;

/**
 * Closes the cells that every feasible plan leaves empty, where a simple argument finds them. Left open, they would put
 * the dual optimum at infinity. Nothing is renumbered, so a solution of the reduced model is one of the given model.
 */
public final class Presolve {
    /** A limit this near the end of a shared function's range, as a share of the range, is on it. */
    private static final double EDGE = 1e-15;

    /** A point with less than this share of the mass may be left out if nothing can serve it. */
    private static final double NEGLIGIBLE = 1e-10;

    private static final double FAINT = 1e-20;
    private static final double INF = Double.POSITIVE_INFINITY;

    private final Model model;
    private final Workers workers;
    private final List<OpenCells> plans;
    /** The descriptions of the constraints that have closed cells, by name. */
    private final Map<String, String> causes = new LinkedHashMap<>();

    private boolean changed;

    private Presolve(Model model, Workers workers) {
        this.model = model;
        this.workers = workers;
        this.plans = model.couplings().stream().map(OpenCells::new).toList();
    }

    public static Model reduce(Model model, Workers workers) {
        Model evened = PairRules.withEqualMeans(model);
        try {
            return new Presolve(evened, workers).run(true);
        } catch (InfeasibleException refusal) {
            // The drift can move a point off a strike at which the laws touch, so only the given model's refusal
            // counts.
            if (model.epsilon() > 0 || model.couplings().get(0).conditionals().isEmpty()) {
                throw refusal;
            }
            return new Presolve(model, workers).run(true);
        }
    }

    /** For the network simplex, which needs only the points closed that no pair can serve. */
    public static Model closeUnserved(Model model, Workers workers) {
        if (!PairRules.forbidsPairs(model.couplings().get(0))) {
            return model;
        }
        try {
            return new Presolve(model, workers).run(false);
        } catch (InfeasibleException unserved) {
            // The full presolve gives the fuller reason.
            return reduce(model, workers);
        }
    }

    /** Carries a reduction over to a model that has the same constraints and forbids the same pairs. */
    public static Model withCostsOf(Model changed, Model reduced) {
        Iterator<Coupling> plans = changed.couplings().iterator();
        return reduced.withCouplings(
                plan -> OpenCells.withCost(plan, plans.next().cost()));
    }

    private Model run(boolean withPairRules) {
        model.group(Group.Kind.MARGINAL)
                .filter(group -> withPairRules
                        && group.limits().isFixed()
                        && plans.get(0).coupling.rowLimits().isFixed())
                .ifPresent(this::applyPairRules);
        if (model.epsilon() == 0) {
            plans.forEach(this::closeFaintPoints);
        }
        int rounds = 0;
        do {
            changed = false;
            for (OpenCells plan : plans) {
                closeBeyondLimits(plan.coupling.rowFeatures(), plan.closedRows, j -> closeRow(plan, j, ""));
                closeBeyondLimits(plan.coupling.columnFeatures(), plan.closedColumns, this::closeColumn);
                if (!(plan.coupling.cost() instanceof GroundCost) || !plan.coupling.isScaledKernel()) {
                    visitRows(plan);
                }
            }
        } while (changed && ++rounds < 20);
        if (model.massFixed()
                && plans.stream().anyMatch(plan -> allTrue(plan.closedRows) || allTrue(plan.closedColumns))) {
            throw infeasible("no pair of points can carry any mass", "source", "target");
        }
        if (model.group(Group.Kind.TOTAL).isPresent()) {
            requireOpenMass(plans.get(0));
        }
        List<Coupling> reduced = plans.stream().map(OpenCells::reduced).toList();
        CapacityRules.requireRoom(reduced.get(0), model, List.copyOf(causes.keySet()), workers);
        return new Model(reduced, model.groups(), model.epsilon(), model.mass(), model.massFixed());
    }

    /** Where a side's masses are only limits, its points can be closed, but those that are left must hold the whole mass. */
    private void requireOpenMass(OpenCells plan) {
        requireOpenMass(plan.coupling.rowLimits(), plan.closedRows, plan.coupling.rowName());
        model.group(Group.Kind.MARGINAL)
                .ifPresent(marginal -> requireOpenMass(marginal.limits(), plan.closedColumns, marginal.name()));
    }

    private void requireOpenMass(Limits limits, boolean[] closed, String side) {
        double room = 0;
        for (int k = 0; k < limits.size(); k++) {
            room += closed[k] ? 0 : limits.upper()[k];
        }
        if (limits.isHard() && room < (1 - NEGLIGIBLE) * model.mass()) {
            Group total = model.group(Group.Kind.TOTAL).orElseThrow();
            throw infeasible(
                    "the points of the " + side + " that can take part have a mass of " + Text.number(room)
                            + ", which is too little for " + total.description(),
                    total.name(),
                    side);
        }
    }

    /** Points of vanishing mass would only spoil the interior-point method's scaling. */
    private void closeFaintPoints(OpenCells plan) {
        double faint = FAINT * model.mass();
        for (int i = 0; i < plan.closedRows.length; i++) {
            if (!plan.closedRows[i] && plan.coupling.rowLimits().upper()[i] < faint) {
                plan.closeRow(i);
            }
        }
        model.group(Group.Kind.MARGINAL).ifPresent(marginal -> {
            for (int j = 0; j < marginal.size(); j++) {
                plan.closedColumns[j] |= marginal.limits().upper()[j] < faint;
            }
        });
    }

    private void applyPairRules(Group marginal) {
        PairRules rules = new PairRules(plans.get(0), marginal.limits().upper(), workers);
        rules.followForbiddenPairs(model.mass());
        for (Conditional conditional : plans.get(0).coupling.conditionals()) {
            if (rules.splitAtTouchingPoints(conditional)) {
                causes.put(conditional.name(), conditional.description());
            }
        }
    }

    /** A mean that must equal the least or greatest value of its function allows only the points with that value. */
    private void closeBeyondLimits(Features features, boolean[] closed, IntConsumer close) {
        int open = 0;
        for (boolean shut : closed) {
            open += shut ? 0 : 1;
        }
        for (Features.Single single : features.singles()) {
            Group group = groupOf(single.constraint());
            Limits limits = group.limits();
            if (group.kind() != Group.Kind.MOMENT || !limits.isHard()) {
                continue;
            }
            double least = INF;
            double greatest = -INF;
            int listed = 0;
            for (int k = 0; k < single.values().length; k++) {
                if (!closed[single.point(k)]) {
                    least = Math.min(least, single.values()[k]);
                    greatest = Math.max(greatest, single.values()[k]);
                    listed++;
                }
            }
            boolean hasZeros = single.values().length < closed.length && listed < open;
            least = hasZeros ? Math.min(least, 0) : least;
            greatest = hasZeros ? Math.max(greatest, 0) : greatest;
            int entry = single.constraint() - group.start();
            double edge = edge(
                    least, greatest, limits.lower()[entry] / model.mass(), limits.upper()[entry] / model.mass(), EDGE);
            // The points that a sparse function does not list would have to be closed too; the method copes without.
            for (int k = 0; k < single.values().length && !Double.isNaN(edge) && (!hasZeros || edge == 0); k++) {
                if (!closed[single.point(k)] && Math.abs(single.values()[k] - edge) > EDGE / NEGLIGIBLE) {
                    causes.put(group.name(), group.description());
                    close.accept(single.point(k));
                    open--;
                }
            }
        }
    }

    /** The end of a range on which the limits hold a mean, or NaN. */
    private static double edge(double least, double greatest, double lower, double upper, double margin) {
        if (Math.abs(upper - least) <= margin) {
            return least;
        }
        return Math.abs(lower - greatest) <= margin ? greatest : Double.NaN;
    }

    /** Closes the rows that cannot move or cannot stay, and then the columns that no row reaches. */
    private void visitRows(OpenCells plan) {
        Coupling coupling = plan.coupling;
        double[] scratch = new double[coupling.columns()];
        boolean[] open = new boolean[coupling.columns()];
        boolean[] reached = new boolean[coupling.columns()];
        for (int i = 0; i < coupling.rows(); i++) {
            workers.checkpoint(i, scratch.length);
            if (plan.closedRows[i]) {
                continue;
            }
            plan.read(i, scratch, open);
            String obstacle = "";
            for (int part = 0; part < coupling.partCount(); part++) {
                obstacle = anyTrue(open, coupling.parts()[part], coupling.parts()[part + 1])
                        ? obstacle
                        : "no pair is allowed to it";
            }
            for (Conditional conditional : coupling.conditionals()) {
                obstacle = obstacle.isEmpty() && conditional.isHard()
                        ? narrow(plan, i, conditional, conditional.function().row(i, scratch), open)
                        : obstacle;
            }
            if (!obstacle.isEmpty()) {
                closeRow(plan, i, obstacle);
            }
            for (int j = 0; j < open.length && obstacle.isEmpty(); j++) {
                reached[j] |= open[j];
            }
        }
        for (int j = 0; j < reached.length; j++) {
            if (!reached[j] && !plan.closedColumns[j]) {
                closeColumn(j);
            }
        }
    }

    /** Closes the cells that a conditional constraint rules out in a row; says why if it rules out the row. */
    private String narrow(OpenCells plan, int row, Conditional conditional, double[] function, boolean[] open) {
        int[] parts = plan.coupling.parts();
        double[] lows = new double[parts.length - 1];
        double[] highs = new double[lows.length];
        for (int part = 0; part < lows.length; part++) {
            double low = INF;
            double high = -INF;
            for (int j = parts[part]; j < parts[part + 1]; j++) {
                low = open[j] && function[j] < low ? function[j] : low;
                high = open[j] && function[j] > high ? function[j] : high;
            }
            lows[part] = low;
            highs[part] = high;
        }
        double least = Arrays.stream(lows).sum();
        double greatest = Arrays.stream(highs).sum();
        double margin = conditional.margin();
        if (least > conditional.upper() + Conditional.LEEWAY * margin
                || greatest < conditional.lower() - Conditional.LEEWAY * margin) {
            causes.put(conditional.name(), conditional.description());
            return "its possible moves give " + conditional.name() + " only values from " + Text.number(least) + " to "
                    + Text.number(greatest);
        }
        double edge = edge(
                least, greatest, Math.min(conditional.lower(), greatest), Math.max(conditional.upper(), least), margin);
        double room = edge == least ? conditional.upper() - least : greatest - conditional.lower();
        // A cell can carry the room over its distance from the edge, and that share must be negligible.
        double clearance = Math.max(margin, Math.max(room, 1e-16 * conditional.unit()) / (0.1 * NEGLIGIBLE));
        for (int part = 0; part < lows.length && !Double.isNaN(edge); part++) {
            for (int j = parts[part]; j < parts[part + 1]; j++) {
                if (open[j] && Math.abs(function[j] - (edge == least ? lows : highs)[part]) > clearance) {
                    open[j] = false;
                    plan.closeCell(row, j);
                    causes.put(conditional.name(), conditional.description());
                    // Another conditional constraint may now be at its edge.
                    changed |= plan.coupling.conditionals().size() > 1;
                }
            }
        }
        return "";
    }

    private void closeRow(OpenCells plan, int row, String obstacle) {
        Limits limits = plan.coupling.rowLimits();
        if (limits.isHard() && limits.lower()[row] > NEGLIGIBLE * model.mass()) {
            String name = plan.coupling.rowName();
            throw infeasible(
                    "point " + plan.coupling.rowLabel().point(row) + " of the " + name + " has mass "
                            + Text.rough(limits.lower()[row]) + ", but "
                            + (obstacle.isEmpty() ? "it must be empty" : obstacle),
                    name);
        }
        plan.closeRow(row);
        changed = true;
    }

    /** Linked plans share their columns, so a column closes in all of them. */
    private void closeColumn(int column) {
        Group marginal = model.group(Group.Kind.MARGINAL).orElse(null);
        if (marginal != null && column < marginal.size() && marginal.limits().isHard()) {
            double mass = marginal.limits().lower()[column];
            if (mass > NEGLIGIBLE * model.mass()) {
                throw infeasible(
                        "point " + plans.get(0).coupling.columnLabel().point(column) + " of the target has mass "
                                + Text.rough(mass) + ", but none can reach it",
                        marginal.name());
            }
        }
        plans.forEach(plan -> plan.closedColumns[column] = true);
        changed = true;
    }

    private Group groupOf(int constraint) {
        int low = 0;
        for (int high = model.groups().size() - 1; low < high; ) {
            int middle = (low + high + 1) / 2;
            low = model.groups().get(middle).start() <= constraint ? middle : low;
            high = low == middle ? high : middle - 1;
        }
        return model.groups().get(low);
    }

    private InfeasibleException infeasible(String reason, String... names) {
        List<String> conflicts = new ArrayList<>(causes.keySet());
        conflicts.addAll(List.of(names));
        String under = causes.isEmpty()
                ? PairRules.forbiddenPairs(plans.get(0).coupling)
                : Text.list(List.copyOf(causes.values()));
        return new InfeasibleException("no plan exists, given " + under + ": " + reason, conflicts);
    }

    private static boolean anyTrue(boolean[] flags, int from, int to) {
        for (int j = from; j < to; j++) {
            if (flags[j]) {
                return true;
            }
        }
        return false;
    }

    private static boolean allTrue(boolean[] flags) {
        for (boolean flag : flags) {
            if (!flag) {
                return false;
            }
        }
        return true;
    }
}
