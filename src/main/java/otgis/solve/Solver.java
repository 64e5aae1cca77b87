package otgis.solve;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.numeric.Lazy;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.check.Accuracy;
import otgis.solve.check.Audit;
import otgis.solve.check.DualBound;
import otgis.solve.control.Method;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.control.Stop;
import otgis.solve.interior.InteriorPoint;
import otgis.solve.newton.Debiasing;
import otgis.solve.newton.DualNewton;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.WarmStart;
import otgis.solve.presolve.HugeCosts;
import otgis.solve.presolve.Postsolve;
import otgis.solve.presolve.Presolve;
import otgis.solve.presolve.Transposition;
import otgis.solve.scaling.IterativeScaling;
import otgis.solve.simplex.NetworkSimplex;

/** One solve of a prepared problem: it picks the method, deals with huge costs, and checks the answer. */
final class Solver {
    /** A cost's last bit is worth a note from this share of epsilon on. */
    private static final double NOTICEABLE_ROUNDING = 1e-5;

    /** Sums of masses above this are about to overflow. */
    private static final double LARGEST_MASS = 1e290;

    /** Up to so many cells, a named cost that rounding has blurred is solved again cell by cell, as a table would be. */
    private static final double MOST_CELLS_RETRIED = 3e7;

    /** A method's multipliers reach a price of up to so many ranges of the cost from their usual start. */
    private static final double REACHABLE_PRICE = 100;

    /** Unwinds a method whose multipliers may be on their way to a price beyond their reach. */
    private static final class PriceOutOfReach extends RuntimeException {
        private static final long serialVersionUID = 1L;

        PriceOutOfReach() {
            super(null, null, false, false);
        }
    }

    private final PreparedProblem problem;
    private final Model model;
    private final CostScale costs;
    private final Monitor monitor;
    private final Feasibility feasibility;
    private final List<String> notes;
    private final Accuracy accuracy;

    /** The price of a soft shared constraint that the method starts out to reach. Most such constraints need none. */
    private double aimedPrice;

    Solver(PreparedProblem problem) {
        this.problem = problem;
        this.model = problem.model;
        this.costs = problem.costs;
        this.monitor = problem.monitor;
        this.feasibility = problem.feasibility;
        this.notes = problem.notes;
        this.accuracy = Accuracy.of(model, monitor.settings().tolerance());
    }

    Solution solve(@Nullable Solution start) {
        Solution solution = solveAnyCosts(start);
        if (model.epsilon() > 0 || solution.status() != Status.CONVERGED) {
            return solution;
        }
        return solution.withStatus(accuracy.judge(
                solution.lowerBound(), solution.objective(), solution.upperBound(), notes::add, monitor::blameStallOn));
    }

    private static double gap(Solution solution) {
        return Accuracy.gap(solution.lowerBound(), solution.objective(), solution.upperBound());
    }

    /** The search for huge costs visits every cell. A named cost is often solved without that, so it needs a reason. */
    private boolean seeksHugeCostsFirst() {
        if (!model.hasNamedCost()) {
            return true;
        }
        if (model.epsilon() == 0) {
            return !problem.takesSimplex();
        }
        return !problem.route.hasKernel() && isRoundingNoticeable(costs.size()) && model.cells() <= MOST_CELLS_RETRIED;
    }

    private boolean isRoundingNoticeable(double size) {
        return Math.ulp(size) > NOTICEABLE_ROUNDING * model.epsilon();
    }

    /** The simplex copes with most far points by itself. Where its gap shows that it did not, the search comes second. */
    private Solution solveAnyCosts(@Nullable Solution start) {
        if (monitor.settings().isAuto() && seeksHugeCostsFirst()) {
            return solveAround(HugeCosts.find(model, costs, monitor.workers()), start);
        }
        Solution solution = solveAround(null, start);
        if (solution.method() != MethodKind.NETWORK_SIMPLEX
                || solution.status() != Status.CONVERGED
                || !accuracy.blursCheapCells(gap(solution))) {
            return solution;
        }
        HugeCosts huge = model.cells() <= MOST_CELLS_RETRIED ? HugeCosts.find(model, costs, monitor.workers()) : null;
        if (huge != null) {
            return solveAround(huge, null);
        }
        if (!accuracy.isRough(gap(solution), solution.upperBound())) {
            notes.add("Beside the largest costs that the plan pays, the others count only to about "
                    + Text.rough(gap(solution)) + ", so among near points it may not be the best.");
        }
        return solution;
    }

    private Solution solveAround(@Nullable HugeCosts huge, @Nullable Solution start) {
        Solution avoiding = huge == null ? null : avoiding(huge, start);
        if (avoiding != null) {
            return avoiding;
        }
        if (huge != null && huge.isDecisive() && (huge.isOneTier() || model.epsilon() > 0) && model.isHard()) {
            return ranked(huge, start);
        }
        Solution solution = run(start == null ? null : start.iterate());
        if (huge != null && huge.swampsOthers() && model.epsilon() == 0 && solution.status() == Status.CONVERGED) {
            return refined(solution, huge);
        }
        if (model.epsilon() > 0) {
            noteRounding(solution);
        }
        return solution;
    }

    Solution solveDebiased(Cells selfCost, @Nullable Solution start) {
        if (!monitor.settings().isAuto()) {
            throw new BadInputException("debiased() is not a projection, so method '"
                    + monitor.settings().method() + "' cannot solve it; method 'auto' can");
        }
        if (start != null) {
            noteUnusedStart("debiased() finds its own start");
        }
        Debiasing method = new Debiasing(model, selfCost, problem.route, costs, monitor, feasibility::require);
        Solution solution = finish(method, method::bias);
        if (solution.status().isSolved()) {
            notes.add(method.caveat());
        }
        return solution;
    }

    private Solution run(@Nullable Iterate start) {
        try {
            return run(method(start), start);
        } catch (PriceOutOfReach far) {
            aimedPrice = model.sharedPenalty();
            return run(method(null), null);
        }
    }

    /** A method that comes slowly may have no plan to find, or a long way to go to the price of a soft constraint. */
    private void explainSlowness() {
        feasibility.require();
        if (aimedPrice == 0 && model.sharedPenalty() > REACHABLE_PRICE * costs.range()) {
            throw new PriceOutOfReach();
        }
    }

    private Solution run(Method method, @Nullable Iterate start) {
        Solution solution = finish(method, () -> 0);
        if (start != null) {
            method.whyCold().ifPresent(this::noteUnusedStart);
        }
        // The interior-point method holds its own bounds to the same width.
        boolean boundsApart = method instanceof NetworkSimplex
                && solution.status() == Status.CONVERGED
                && !isWithinGap(solution.upperBound() - solution.lowerBound());
        return boundsApart ? solution.withStatus(Status.STALLED) : solution;
    }

    private void noteUnusedStart(String reason) {
        notes.add("startFrom was not used: " + reason + ". The answer is the same.");
    }

    private void noteRounding(Solution solution) {
        double size = Math.max(costs.size(), WarmStart.of(solution.iterate()).largestPotential(model));
        if (isRoundingNoticeable(size)) {
            notes.add(
                    "Costs and potentials reach " + Text.rough(size) + ", so a double holds them to "
                            + Text.rough(Math.ulp(size))
                            + ", which is not small beside epsilon. The plan is the optimum for costs that differ by that much.");
        }
    }

    /** Minimises huge costs that no plan avoids before all others, on a model in which they are scaled down. */
    private Solution ranked(HugeCosts huge, @Nullable Solution start) {
        notes.add(
                "No plan avoids the costs above " + Text.rough(huge.level())
                        + ". They are minimised first, and the other costs after them; the bounds and multipliers describe only the first.");
        if (start != null) {
            noteUnusedStart("the huge costs are solved on another scale");
        }
        Solution narrow = new Solver(problem.revised(huge.narrowed(problem.given))).run(null);
        return checked(narrow.status(), narrow.method(), huge.widened(narrow.iterate(), model), () -> 0);
    }

    /** A second solve finds the ordinary costs' digits. Its plan is taken if the first one's multipliers prove it as good. */
    private Solution refined(Solution coarse, HugeCosts huge) {
        Solution fine = new Solver(problem.revised(huge.refined(coarse.iterate()))).run(null);
        Solution both = checked(
                fine.status(), fine.method(), HugeCosts.combined(fine.iterate(), coarse.iterate(), 1, model), () -> 0);
        if (both.status() == Status.INTERRUPTED
                || both.status() == Status.TIME_LIMIT
                || (both.status() == Status.CONVERGED && isWithinGap(both.objective() - coarse.objective()))) {
            return both;
        }
        // Costs that are nearly 0, as where a payoff's two prices nearly coincide, also make all others look huge.
        if (accuracy.blursCheapCells(gap(coarse))) {
            notes.add("No plan avoids the costs above " + Text.rough(huge.level())
                    + ", and beside them the other costs count only to about " + Text.rough(gap(coarse))
                    + ". Making the large costs smaller would keep more of the others' digits.");
        }
        return coarse;
    }

    private Method method(@Nullable Iterate earlier) {
        if (problem.takesSimplex()) {
            return new NetworkSimplex(model, costs, monitor, this::refuseForbiddenPairs, problem.vertex, earlier);
        }
        Iterate start = earlier != null && WarmStart.canBorrow(model, earlier) ? earlier : null;
        if (earlier != null && start == null) {
            noteUnusedStart("the two problems share no constraint of the same name and size");
        }
        if (Transposition.suits(model)) {
            Transposition exchange = new Transposition(model, monitor.workers());
            InteriorPoint.requireSuitable(exchange.model());
            return interiorPoint(exchange.model(), start == null ? null : exchange.borrowed(start))
                    .mapped(exchange::restored);
        }
        if (model.epsilon() == 0) {
            return interiorPoint(model, start == null ? null : WarmStart.borrowed(model, start));
        }
        return monitor.settings().isAuto()
                ? new DualNewton(
                                model, problem.route, costs.reaching(aimedPrice), monitor, iterate -> explainSlowness())
                        .startingFrom(start)
                : new IterativeScaling(problem.given, model, problem.route, monitor, feasibility::require, start);
    }

    private InteriorPoint interiorPoint(Model solved, @Nullable WarmStart start) {
        double penalty = Math.max(model.conditionalPenalty(), aimedPrice);
        return new InteriorPoint(solved, costs, penalty, accuracy, monitor, this::explainSlowness).startingFrom(start);
    }

    /**
     * A huge cost that stands for "never" would swamp the others' digits. So such pairs are forbidden at first, and the
     * answer stands if its multipliers are also optimal beside the true costs.
     */
    private @Nullable Solution avoiding(HugeCosts huge, @Nullable Solution start) {
        try {
            Solution solution = new Solver(problem.revised(huge.forbidden(problem.given))).solveAnyCosts(start);
            if (solution.status() != Status.CONVERGED) {
                return solution.status() == Status.STALLED && !huge.isDecisive() ? null : solution;
            }
            return huge.areIdleIn(solution.iterate(), model, monitor.workers()) ? solution : null;
        } catch (InfeasibleException needed) {
            return null;
        }
    }

    private Solution finish(Method method, DoubleSupplier bias) {
        Status status;
        try {
            status = method.run();
        } catch (Stop stop) {
            status = stop.status();
        }
        if (status == Status.STALLED || status == Status.ITERATION_LIMIT) {
            feasibility.require();
        }
        Iterate iterate = method.last();
        if (iterate == null) {
            throw new Stop(status);
        }

        return checked(status, method.kind(), iterate, bias);
    }

    private Solution checked(Status ending, MethodKind method, Iterate iterate, DoubleSupplier bias) {
        Status status = ending;
        Lazy<Solution.Check> check = new Lazy<>(() -> {
            Audit audit = new Audit(iterate, monitor.workers());
            double bound =
                    Math.max(DualBound.of(model, iterate, monitor.workers()).value(), costs.plainBound(model));
            return new Solution.Check(audit, audit.cost(), bound, bias.getAsDouble());
        });
        if (status == Status.INTERRUPTED || status == Status.TIME_LIMIT) {
            monitor.allowGrace();
        }
        try {
            Audit audit = check.get().audit();
            boolean sound = audit.residual() <= monitor.settings().tolerance() && !Double.isNaN(audit.objective());
            if (!model.massFixed() && !(audit.mass() < LARGEST_MASS)) {
                throw new BadInputException("the best plan's mass is beyond what a double holds: costs as low as "
                        + Text.number(costs.least()) + " reward mass far more than the relaxation restrains it");
            }
            // Constraints that contradict each other leave only the empty plan, or one that a user's rule accepts.
            if (Audit.yardstick(model, audit.mass()) > audit.mass() || (status == Status.STOPPED && !sound)) {
                feasibility.require();
            }
            status = status == Status.CONVERGED && !sound ? Status.STALLED : status;
        } catch (Stop stop) {
            status = status.isSolved() ? stop.status() : status;
        }
        Iterate restored = Postsolve.restoreMultipliers(problem.given, iterate);
        return new Solution(
                restored, status, method, problem.route.kind(), monitor.history(), monitor.seconds(), check);
    }

    /** Presolve names the points that are kept apart, where the problem is small enough for it. */
    private void refuseForbiddenPairs() {
        Presolve.reduce(problem.given, monitor.workers());
        feasibility.require();
    }

    private boolean isWithinGap(double width) {
        return width <= costs.allowedGap(monitor.settings().tolerance()) * model.mass();
    }
}
