package otgis.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import otgis.error.InfeasibleException;
import otgis.kernel.KernelKind;
import otgis.numeric.Text;
import otgis.problem.Capacity;
import otgis.problem.Cells;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.check.DualBound;
import otgis.solve.control.Monitor;
import otgis.solve.control.Stop;
import otgis.solve.newton.DualNewton;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.Route;
import otgis.solve.presolve.PairRules;
import otgis.solve.presolve.Presolve;

/**
 * Decides whether any plan exists, for every method. It seeks the plan of greatest entropy, with no cost. If there is
 * none, the multipliers run off along a ray whose {@link DualBound} proves it. Constraints are then dropped for as long as
 * the rest stay infeasible, so that the message names only those that conflict.
 */
final class Feasibility {
    private static final int MOST_STEPS = 300;
    /** Cells times solves that naming the conflict may take. */
    private static final double NAMING_WORK = 3e7;

    private final Model model;
    private final Monitor monitor;
    private final boolean flat;
    private final boolean massFixed;
    private boolean decided;
    private double solvesLeft;

    /** @param model the given one, before presolve */
    Feasibility(Model model, Monitor monitor) {
        this.model = model.massFixed() ? model : withUnitMass(model);
        this.massFixed = model.massFixed();
        this.monitor = monitor;
        this.flat = model.couplings().stream().allMatch(c -> c.isScaledKernel() && c.cost() instanceof GroundCost);
    }

    /** Throws if the model is infeasible. Only the first call does any work. */
    void require() {
        if (decided) {
            return;
        }
        decided = true;
        Map<String, String> suspects = new LinkedHashMap<>();
        model.groups().stream().filter(Feasibility::isOptional).forEach(g -> suspects.put(g.name(), g.description()));
        model.conditionals().filter(Conditional::isHard).forEach(each -> suspects.put(each.name(), each.description()));
        if (model.hasCapacity()) {
            suspects.put(Capacity.NAME, "the capacity");
        }
        if ((!massFixed && suspects.isEmpty()) || !isInfeasible(suspects.keySet())) {
            return;
        }
        solvesLeft = Math.min(400, Math.max(4, NAMING_WORK / (flat ? 20 * model.points() : model.cells())));
        Set<String> kept = new LinkedHashSet<>(suspects.keySet());
        drop(List.copyOf(kept), kept);
        throw refusal(
                kept.stream().map(name -> suspects.getOrDefault(name, name)).toList(), new ArrayList<>(kept));
    }

    /** An empty plan has no expectations. Every limit of a free mass is 0, so if any plan meets them, one of mass 1 does. A plan that is light enough fits any capacity, and the plans of a barycenter can share any columns that the first one has. */
    private static Model withUnitMass(Model model) {
        List<Group> groups = new ArrayList<>(model.groups());
        groups.replaceAll(group -> group.kind() == Group.Kind.LINK ? group.dropped() : group);
        groups.add(
                Group.plain("mass", "a plan that is not empty", Group.Kind.TOTAL, model.shared(), Limits.exactly(1)));
        Coupling first = model.couplings().get(0).withoutCapacity().countedIn(model.shared());
        return new Model(List.of(first), groups, model.epsilon(), 1, true);
    }

    /** Removes from {@code kept} those candidates that the conflict does not need: all at once, or else by halves. */
    private void drop(List<String> candidates, Set<String> kept) {
        if (candidates.isEmpty() || solvesLeft-- < 1) {
            return;
        }
        Set<String> rest = new LinkedHashSet<>(kept);
        candidates.forEach(rest::remove);
        if (isInfeasible(rest)) {
            kept.retainAll(rest);
        } else if (candidates.size() > 1) {
            drop(candidates.subList(candidates.size() / 2, candidates.size()), kept);
            drop(candidates.subList(0, candidates.size() / 2), kept);
        }
    }

    private boolean isInfeasible(Set<String> kept) {
        List<Group> groups = model.groups().stream()
                .map(group -> !group.limits().isHard() || (isOptional(group) && !kept.contains(group.name()))
                        ? group.dropped()
                        : group)
                .toList();
        Model bare = model.withGroups(groups).withEpsilon(1).withCouplings(coupling -> withoutCost(coupling, kept));
        try {
            // A flat route never reads the cost, and presolve is quick on a named one.
            Model reduced = Presolve.reduce(bare, monitor.workers());
            Monitor inner =
                    monitor.inner(0.1 * Math.min(1e-9, monitor.settings().tolerance()), MOST_STEPS);
            Route route = flat ? Route.FLAT : new Route(KernelKind.DENSE, false);
            new DualNewton(reduced, route, new CostScale(0, 0, 0), inner, this::prove)
                    .testingEveryStep()
                    .run();
            return false;
        } catch (InfeasibleException proved) {
            return true;
        } catch (Stop stop) {
            if (stop.status() != Status.ITERATION_LIMIT) {
                throw stop;
            }
            return false;
        }
    }

    private void prove(Iterate iterate) {
        if (DualBound.of(iterate.model(), iterate, monitor.workers()).provesInfeasible()) {
            throw new InfeasibleException("", List.of());
        }
    }

    private Coupling withoutCost(Coupling coupling, Set<String> kept) {
        Cells cost = coupling.cost();
        Cells forbidding = (i, scratch) -> {
            double[] row = cost.row(i, scratch);
            Arrays.setAll(scratch, j -> row[j] == Double.POSITIVE_INFINITY ? row[j] : 0);
            return scratch;
        };
        Limits rows = coupling.rowLimits();
        if (rows.isRelaxed()) {
            boolean[] empty = new boolean[rows.size()];
            for (int i = 0; i < empty.length; i++) {
                empty[i] = coupling.isClosedRow(i);
            }
            rows = Limits.free(rows.size()).closing(empty);
        }
        return (kept.contains(Capacity.NAME) ? coupling : coupling.withoutCapacity())
                .restricted(flat ? cost : forbidding, rows, coupling.closedColumns())
                .withConditionals(coupling.conditionals().stream()
                        .filter(each -> kept.contains(each.name()))
                        .toList());
    }

    private InfeasibleException refusal(List<String> descriptions, List<String> names) {
        boolean onlyMartingales = model.couplings().get(0).conditionals().stream()
                .filter(each -> each.isDrift() && each.isEquation())
                .map(Conditional::name)
                .toList()
                .containsAll(names);
        List<String> given = new ArrayList<>();
        for (Coupling coupling : model.couplings()) {
            if (coupling.rowLimits().isHard()
                    && coupling.rows() > 1
                    && Arrays.stream(coupling.rowLimits().upper()).allMatch(Double::isFinite)) {
                given.add(coupling.rowLabel().description());
                names.add(coupling.rowName());
            }
        }
        for (Group group : model.groups()) {
            if (!isOptional(group) && group.limits().isHard() && group.kind() != Group.Kind.LINK) {
                given.add(group.description());
                names.add(group.name());
            }
        }
        if (model.couplings().stream().anyMatch(PairRules::forbidsPairs)) {
            given.add(PairRules.forbiddenPairs(model.couplings().get(0)));
        }
        if (descriptions.isEmpty()) {
            return new InfeasibleException("no plan exists: " + Text.list(given) + " conflict", names);
        }

        boolean twoMeasures = model.couplings().get(0).rowLimits().isFixed()
                && model.group(Group.Kind.MARGINAL)
                        .filter(group -> group.limits().isFixed())
                        .isPresent();
        String advice = ". A martingale needs measures in convex order: see convexOrder(source, target).";
        return new InfeasibleException(
                "no plan exists: " + Text.list(descriptions) + " cannot hold"
                        + (descriptions.size() > 1 ? " together" : "")
                        + " on these points"
                        + (given.isEmpty() ? "" : ", given " + Text.list(given))
                        + (twoMeasures && onlyMartingales ? advice : ""),
                names);
    }

    private static boolean isOptional(Group group) {
        return group.limits().isHard() && (group.kind() == Group.Kind.MOMENT || group.kind() == Group.Kind.DISC);
    }
}
