package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.formulation.SolveContext;
import otgis.formulation.StatedConstraint;
import otgis.problem.Group;
import otgis.result.Status;
import otgis.solve.check.Accuracy;
import otgis.solve.paths.PathSolution;
import otgis.solve.paths.PathSolver;
import otgis.solve.paths.graph.Moves;
import otgis.solve.paths.graph.PathModel;

/** The way from a statement over several dates to its result. */
public final class PathProblem {
    private PathProblem() {}

    /** Solves a statement, from an earlier result if there is one. */
    public static PathOutcome solve(
            PathStatement statement, double epsilon, @Nullable PathOutcome start, SolveContext context) {
        PathSolver.requireSuitable(context.monitor.settings(), epsilon);
        Dates dates = new Dates(statement, context);
        OrderOfLaws order = new OrderOfLaws(statement, dates);
        StateGraph graph = new StateGraph(statement, dates, order, epsilon, context);
        SharedConstraints shared = new SharedConstraints(
                statement, dates, order, graph, context.monitor.settings().tolerance());
        StatedConstraint drift = statement.drift;
        List<String> rules = new ArrayList<>();
        if (drift != null && Double.isInfinite(drift.price)) {
            rules.add(drift.name);
        }
        if (graph.forbids) {
            rules.add("the allowed steps");
        }
        // The model has mass 1 and its objective is scaled by the true mass, but a miss is priced per unit of mass.
        PathModel.Drift limits = drift == null
                ? PathModel.Drift.FREE
                : new PathModel.Drift(drift.lower, drift.upper, drift.price / dates.mass);
        PathModel model = new PathModel(shared.layers, graph.moves, shared.groups, limits, epsilon, statement.sign);
        double[] multipliers = start == null ? new double[0] : inherited(model, start.solution);
        PathSolution solution =
                judged(PathSolver.solve(model, context.monitor, multipliers, rules), dates.mass, context);
        return new PathOutcome(context, solution, dates, graph.recorder, shared.read(solution), drift);
    }

    /** At epsilon 0, the bounds must also be near beside the answer. */
    private static PathSolution judged(PathSolution solution, double mass, SolveContext context) {
        if (solution.model().epsilon() > 0 || solution.status() != Status.CONVERGED) {
            return solution;
        }
        Accuracy accuracy =
                new Accuracy(context.monitor.settings().tolerance(), mass, () -> sampledCosts(solution.model()));
        double answer = mass * solution.audit().costAndPenalty();

        return solution.withStatus(accuracy.judge(
                mass * solution.lowerBound(), answer, answer, context::note, context.monitor::blameStallOn));
    }

    private static List<double[]> sampledCosts(PathModel model) {
        List<double[]> rows = new ArrayList<>();
        for (Moves step : model.moves()) {
            if (step instanceof Moves.Listed moves) {
                rows.addAll(Accuracy.sample(
                        moves.states(), s -> Arrays.copyOfRange(moves.costs(), moves.start(s), moves.start(s + 1))));
            }
        }
        return rows;
    }

    /** The earlier multipliers of the groups that have the same names and sizes, or none if no group has. */
    private static double[] inherited(PathModel model, PathSolution earlier) {
        double[] multipliers = new double[model.shared()];
        boolean found = false;
        for (Group group : model.groups()) {
            for (Group old : earlier.model().groups()) {
                if (old.name().equals(group.name()) && old.size() == group.size()) {
                    found = true;
                    for (int k = 0; k < group.size(); k++) {
                        multipliers[group.start() + k] =
                                earlier.multiplier(old.start() + k) * group.unit(k) / old.unit(k);
                    }
                }
            }
        }
        return found ? multipliers : new double[0];
    }
}
