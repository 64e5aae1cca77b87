package otgis.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.problem.Cells;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Model;
import otgis.solve.control.Monitor;
import otgis.solve.interior.InteriorPoint;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Route;
import otgis.solve.presolve.PairRules;
import otgis.solve.presolve.Presolve;
import otgis.solve.presolve.Transposition;
import otgis.solve.scaling.IterativeScaling;
import otgis.solve.simplex.NetworkSimplex;

/**
 * A model after routing and presolve. Every solve goes through one. A loop of solves {@linkplain #revised revises} it for
 * each new cost or new weights, and starts each solve from the solution before. It is for one thread.
 */
public final class PreparedProblem {
    final Model given;
    final Monitor monitor;
    final Feasibility feasibility;
    final Route route;
    final CostScale costs;

    /** The given model with the cells closed that presolve has proved empty. */
    final Model model;

    /** Whether ties are left unblended. */
    final boolean vertex;

    final List<String> notes;

    private PreparedProblem(
            Model given,
            Model model,
            Route route,
            Feasibility feasibility,
            Monitor monitor,
            boolean vertex,
            List<String> notes) {
        this.given = given;
        this.model = model;
        this.route = route.hasKernel() && Route.obstacle(model).isPresent() ? route.byRows() : route;
        this.feasibility = feasibility;
        this.monitor = monitor;
        this.vertex = vertex;
        this.notes = notes;
        this.costs = CostScale.of(model, monitor.workers());
    }

    /**
     * Prepares a model for the method that the monitor's settings name.
     *
     * @param vertex whether plain transport at epsilon 0 leaves its ties unblended
     * @param notes receives what the user should know, from this problem and its revisions
     */
    public static PreparedProblem of(Model model, Monitor monitor, boolean vertex, List<String> notes) {
        monitor.aimAt(model.epsilon());
        boolean simplex = takesSimplex(model, monitor, vertex);
        // Whatever is too large, or not for this method, is refused before the first pass over the cells.
        Route route = Route.choose(model, monitor.settings().kernel(), simplex, notes);
        if (model.epsilon() == 0) {
            if (!monitor.settings().isAuto()) {
                throw new BadInputException("method '" + monitor.settings().method()
                        + "' needs a positive epsilon; method 'auto' solves epsilon 0");
            }
            if (!simplex && !Transposition.suits(model)) {
                InteriorPoint.requireSuitable(model);
            }
        } else if (!monitor.settings().isAuto()) {
            IterativeScaling.requireSuitable(model, monitor.settings().method());
        }
        Model reduced =
                simplex ? Presolve.closeUnserved(model, monitor.workers()) : Presolve.reduce(model, monitor.workers());
        return new PreparedProblem(model, reduced, route, new Feasibility(model, monitor), monitor, vertex, notes);
    }

    /**
     * The problem for a changed model, which keeps as much of this preparation as still holds. That is all of it for new
     * costs that forbid the same pairs, and for new weights where presolve has nothing to close. Any other change is
     * prepared afresh.
     */
    public PreparedProblem revised(Model changed) {
        if (changed.hasConstraintsOf(given) && PairRules.forbidSamePairs(given, changed)) {
            return keepingRoute(changed, Presolve.withCostsOf(changed, model), feasibility);
        }
        // Only the interior-point method needs faint points closed.
        boolean keepsFaintPoints = changed.epsilon() > 0 || takesSimplex(changed, monitor, vertex);
        if (changed.hasOnlyMarginals()
                && changed.epsilon() == given.epsilon()
                && keepsFaintPoints
                && !PairRules.forbidsPairs(changed.couplings().get(0))) {
            return keepingRoute(changed, changed, new Feasibility(changed, monitor));
        }
        return of(changed, monitor, vertex, notes);
    }

    /**
     * Runs the method and checks its answer.
     *
     * @param start an earlier solution, of this problem or any other. If it is of no use, a note says so
     */
    public Solution solve(@Nullable Solution start) {
        return new Solver(this).solve(start);
    }

    /** Solves a barycenter less half its objective to itself, for which {@code selfCost} is the cost. */
    public Solution solveDebiased(Cells selfCost, @Nullable Solution start) {
        return new Solver(this).solveDebiased(selfCost, start);
    }

    boolean takesSimplex() {
        return takesSimplex(given, monitor, vertex);
    }

    /** A named cost is routed again, since its points decide on a grid kernel, and so is a larger plan, which may not fit. */
    private PreparedProblem keepingRoute(Model changed, Model reduced, Feasibility test) {
        boolean named = changed.couplings().get(0).cost() instanceof GroundCost
                || given.couplings().get(0).cost() instanceof GroundCost;
        Route next = named || changed.cells() > given.cells()
                ? Route.choose(changed, monitor.settings().kernel(), takesSimplex(changed, monitor, vertex), notes)
                : route;
        return new PreparedProblem(changed, reduced, next, test, monitor, vertex, notes);
    }

    /**
     * Unless a vertex is asked for, two cases go to the interior-point method: a free side, whose ties it blends at no extra
     * cost, and a user's stopping rule, which needs a run of iterates to choose from.
     */
    private static boolean takesSimplex(Model model, Monitor monitor, boolean vertex) {
        boolean twoMeasures = model.group(Group.Kind.MARGINAL).isPresent()
                && model.couplings().get(0).rowLimits().upper()[0] < Double.POSITIVE_INFINITY;
        return NetworkSimplex.suits(model) && (vertex || (twoMeasures && !monitor.hasRule()));
    }
}
