package otgis.formulation;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.formulation.points.FunctionSlopes;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Text;
import otgis.problem.Capacity;
import otgis.problem.Cells;
import otgis.problem.GroundCost;
import otgis.problem.Metric;
import otgis.solve.Solution;
import otgis.solve.control.Settings;

/**
 * Carries a point that the source need not hold. The point is one more row of the solved problem, too light to move the
 * shared multipliers. It meets the constraints that each row has for itself, which takes a solve of that one row.
 */
final class NewPointMap {
    private final Lagrangian problem;
    private final Solution solution;
    private final Support target;
    private final double[] point;

    /** The nearest source point with mass, which lends its mass and its rows of matrices. */
    private final int neighbour;

    NewPointMap(Lagrangian problem, Solution solution, double[] point) {
        Marginal source = problem.ends.source();
        if (point.length != source.support().getDimension()) {
            throw new BadInputException("mapAt needs a point with the source's "
                    + Text.count(source.support().getDimension(), "coordinate") + ", but got " + point.length);
        }
        Arrays.stream(point).forEach(value -> GivenWords.finite("each coordinate of mapAt's point", value));
        this.problem = problem;
        this.solution = solution;
        this.target = problem.ends.target().support();
        this.point = point.clone();
        double[] distances = new GroundCost(alone(), source.support(), Metric.SQUARED)
                .row(0, new double[source.support().getSize()]);
        int nearest = -1;
        for (int i = 0; i < distances.length; i++) {
            if (!source.isEmptyAt(i) && (nearest < 0 || distances[i] < distances[nearest])) {
                nearest = i;
            }
        }
        neighbour = nearest;
    }

    /** The point's mean destination. A source point that the plan moves has its own row. */
    double[] destination() {
        double[] here = problem.ends.source().support().point(neighbour);
        boolean held = IntStream.range(0, here.length).allMatch(axis -> here[axis] == point[axis]);
        double[] masses = held && neighbourMass() > 0 ? solution.plan(0).row(neighbour) : newRow();
        double[][] means = MeanDestinations.of(new RowPlan(alone(), target, i -> masses), Measure.of(target, masses));
        return Doubles.of(means.length, axis -> means[axis][0]);
    }

    /** Masses in proportion to those that the point would send. */
    private double[] newRow() {
        if (problem.distortion != null) {
            throw new BadInputException(
                    "with a distortion, mapAt carries only the source's own points. For others, solve"
                            + " a transport from the source to the points of its map, and ask that result");
        }
        double[] costs = reducedCosts();
        double least = FAST.min(costs, 0, costs.length);
        if (least == Double.POSITIVE_INFINITY) {
            throw new InfeasibleException(cannotCarry() + "every pair from there is forbidden", List.of("cost"));
        }
        FAST.affine(1, costs, -least, costs, 0, costs.length);
        List<StatedConstraint> own = problem.statements.stream()
                .filter(each ->
                        each.kind == StatedConstraint.Kind.DRIFT || each.kind == StatedConstraint.Kind.CONDITIONAL)
                .toList();
        return own.isEmpty() && problem.cells.capacity == null ? unconstrained(costs) : solved(costs, own);
    }

    /** The cost to each target point, less all that the shared multipliers and the prior give. */
    private double[] reducedCosts() {
        double[] potential = solution.columnPotential(0);
        double[] costs = ownCosts(potential);
        for (Lagrangian.Joint joint : problem.joints) {
            double multiplier = joint.multiplier(solution);
            if (multiplier != 0) {
                PairFunction function = Objects.requireNonNull(joint.statement().pairFunction);
                double[] values = row(Lagrangian.functionOf(joint.statement().name), function, joint.values(), costs);
                Arrays.setAll(costs, j -> costs[j] - multiplier * values[j]);
            }
        }
        PairTable prior = problem.cells.prior;
        if (prior != null) {
            double[] values = row("the prior", problem.terms.prior(), prior.values(), costs);
            double epsilon = solution.epsilon();
            Arrays.setAll(
                    costs, j -> values[j] > 0 ? costs[j] - epsilon * Math.log(values[j]) : Double.POSITIVE_INFINITY);
        }
        Arrays.setAll(costs, j -> Double.isFinite(costs[j]) ? costs[j] - potential[j] : Double.POSITIVE_INFINITY);
        return costs;
    }

    /** The cost that the solver minimises, and infinity in the columns that can carry no mass. */
    private double[] ownCosts(double[] potential) {
        PairCost cost = problem.terms.cost();
        if (cost.isMatrix()) {
            throw new BadInputException(
                    "mapAt needs a named cost or a function: a cost matrix has no row for " + Text.point(point));
        }
        double[] open = Doubles.mapped(potential, value -> Double.isFinite(value) ? 0 : Double.POSITIVE_INFINITY);
        double[] costs = cost.isNamed()
                ? cost.ground(Marginal.free("argument of mapAt", alone()), problem.ends.target())
                        .row(0, new double[open.length])
                : row("the cost", PairFunction.of(cost::between), problem.solvedCost(), open);
        int sign = problem.terms.sign();
        return Doubles.of(
                open.length, j -> Double.isFinite(costs[j]) ? open[j] + sign * costs[j] : Double.POSITIVE_INFINITY);
    }

    private double[] row(String name, @Nullable PairValues given, Cells solved, double[] costs) {
        PairFunction function = given == null ? null : given.function();
        return function == null ? solved.row(neighbour, new double[costs.length]) : row(name, function, solved, costs);
    }

    /** A function from the point to each target point of finite cost, and 0 at the others. */
    private double[] row(String name, PairFunction function, Cells solved, double[] costs) {
        requireUnchanged(name, function, solved);
        return Doubles.of(costs.length, j -> {
            double value = Double.isFinite(costs[j]) ? function.apply(point.clone(), target.point(j)) : 0;
            if (Double.isNaN(value)) {
                throw new BadInputException(cannotCarry() + name + " is " + Text.fault(value) + " from there to "
                        + Text.point(target.point(j)));
            }
            return value;
        });
    }

    /** Tries a function on the cell that the neighbour uses most. */
    private void requireUnchanged(String name, PairFunction function, Cells solved) {
        double[] masses = solution.plan(0).row(neighbour);
        double most = FAST.max(masses, 0, masses.length);
        int column = Indices.where(masses.length, j -> masses[j] == most)[0];
        double known = solved.at(neighbour, column, masses.length);
        if (most > 0 && Double.isFinite(known)) {
            double now = function.apply(problem.ends.source().support().point(neighbour), target.point(column));
            new FunctionSlopes(name, problem.context.monitor.workers()).requireSame(known, now);
        }
    }

    /** Weights that fall with the cost, whose least is 0. At epsilon 0 the cheapest target points share the mass. */
    private double[] unconstrained(double[] costs) {
        double epsilon = solution.epsilon();
        if (epsilon > 0) {
            return Doubles.mapped(costs, cost -> Math.exp(-cost / epsilon));
        }
        return Doubles.mapped(costs, cost -> cost == 0 ? 1 : 0);
    }

    private double[] solved(double[] costs, List<StatedConstraint> own) {
        double mass = neighbourMass() > 0 ? neighbourMass() : solution.mass() / problem.plan.rows();
        Capacity capacity = problem.cells.capacity;
        PairValues limits = null;
        if (capacity != null) {
            double[] most = row("the capacity", problem.terms.capacity(), capacity.limits(), costs);
            // The row has the plan's whole mass, since that sets the price of a soft constraint for each unit.
            limits = PairValues.of(new double[][] {Doubles.scaled(solution.mass() / mass, most)});
        }
        SolveContext context = new SolveContext("mapAt", Settings.defaults(), null);
        Marginals ends = new Marginals(
                Marginal.of("source", Measure.of(alone(), solution.mass())),
                Marginal.free("target", target),
                solution.mass(),
                true,
                false);
        PairTerms terms = new PairTerms(PairCost.of(new double[][] {costs}), 1, null, limits);
        try {
            return context.run(each -> new TransportProblem(ends, terms, solution.epsilon(), own, each).solve())
                    .getPlan()
                    .row(0);
        } catch (InfeasibleException none) {
            throw new InfeasibleException(cannotCarry() + none.getMessage(), none.getConflicts());
        }
    }

    private double neighbourMass() {
        return solution.planSums(0).rowMasses()[0][neighbour];
    }

    /** The point as a support in the source's space. */
    private Support alone() {
        return problem.ends.source().support().withPoints(new double[][] {point});
    }

    private String cannotCarry() {
        return "mapAt cannot carry " + Text.point(point) + ": ";
    }
}
