package otgis.formulation;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.points.DistortionWeights;
import otgis.formulation.points.FunctionSlopes;
import otgis.formulation.points.KernelSlopes;
import otgis.formulation.points.PairWeights;
import otgis.formulation.points.Slopes;
import otgis.kernel.KernelKind;
import otgis.measure.PairFunction;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.GroundCost;
import otgis.result.Plan;
import otgis.solve.Solution;
import otgis.solve.check.CapacityUse;
import otgis.solve.plan.PlanSums;

/**
 * The terms of a transport's Lagrangian that depend on where the points lie. At an optimum the plan and the multipliers may
 * be held fixed, so the derivatives of these terms are those of the objective.
 */
final class Lagrangian {
    /** Up to so many cells, visiting them all is quick, and keeps more digits than a grid's kernel does. */
    private static final double FEW_CELLS = 2e5;

    /** A constraint's function of one side's points, its values in the solve, and its multiplier per unit of mass. */
    record OfPoints(
            String name,
            boolean onSource,
            ToDoubleFunction<double[]> function,
            double[] values,
            ToDoubleFunction<Solution> multiplier) {
        /** The term of an expectation, whose report has the multiplier of the whole mass. */
        static OfPoints of(
                String name,
                boolean onSource,
                ToDoubleFunction<double[]> function,
                double[] values,
                Function<Solution, ConstraintReport> report) {
            return new OfPoints(name, onSource, function, values, solution -> perUnitMass(report, solution));
        }
    }

    /** An expectation of a function of pairs, with that function's values in the solve. */
    record Joint(StatedConstraint statement, Cells values, Function<Solution, ConstraintReport> report) {
        double multiplier(Solution solution) {
            return perUnitMass(report, solution);
        }
    }

    final Marginals ends;
    final PairTerms terms;
    final CellTerms cells;
    final CouplingBuilder plan;
    final List<StatedConstraint> statements;
    final SolveContext context;
    final List<Joint> joints = new ArrayList<>();

    /** The distortion, if the problem has one. */
    DistortionTerm.@Nullable Tables distortion;

    Lagrangian(
            Marginals ends,
            PairTerms terms,
            CellTerms cells,
            CouplingBuilder plan,
            List<StatedConstraint> statements,
            SolveContext context) {
        this.ends = ends;
        this.terms = terms;
        this.cells = cells;
        this.plan = plan;
        // The builder's list grows if it is given more words.
        this.statements = List.copyOf(statements);
        this.context = context;
    }

    /** The objective's derivative in each of the user's points of one side, by axis. */
    double[][] gradient(Solution solution, boolean ofSource) {
        Marginal side = ofSource ? ends.source() : ends.target();
        PairWeights masses =
                PairWeights.of(ends.source().support(), ends.target().support(), solution.plan(0));
        Slopes slopes = new Slopes(ofSource, side.support());
        addCost(solution, masses, slopes);
        addConditionals(solution, masses, slopes);
        addExpectations(solution, masses, slopes);
        addCapacity(solution, masses, slopes);
        if (distortion != null) {
            addDistortion(distortion, masses, slopes);
        }
        Slopes whole = new Slopes(ofSource, side.whole());
        Arrays.setAll(whole.axes, axis -> side.onWhole(slopes.axes[axis], 0));
        addPrior(solution, whole);
        return whole.axes;
    }

    /**
     * Each of the user's source points' mean destination, by axis, from a few products with the kernel. It is null where the cells
     * must be visited: without a grid kernel, and on a circle, where the shortest move is no function of the target point alone.
     */
    double @Nullable [][] destinationsOnGrids(Solution solution) {
        GroundCost ground = costOnLargeGrids(solution);
        if (ground == null || ground.isPeriodic()) {
            return null;
        }
        double[] logs = Doubles.scaled(1 / solution.epsilon(), solution.columnPotential(0));
        double[][] moves = new KernelSlopes(solution.kernel(), solution.epsilon(), workers()).meanMoves(ground, logs);
        double[] masses = marginal(solution, true);
        double[][] destinations = new double[moves.length][];
        for (int axis = 0; axis < moves.length; axis++) {
            double[] move = moves[axis];
            double[] made = Doubles.of(move.length, i -> masses[i] > 0 ? move[i] : 0);
            destinations[axis] = ends.source().whole().coordinates(axis);
            FAST.addScaled(1, ends.source().onWhole(made, 0), destinations[axis], 0, destinations[axis].length);
        }
        return destinations;
    }

    /** The cost, if the plan is a scaled grid kernel with too many cells to visit. */
    private @Nullable GroundCost costOnLargeGrids(Solution solution) {
        boolean onGrids = solution.kernel() == KernelKind.FFT || solution.kernel() == KernelKind.SEPARABLE;
        boolean large = (double) plan.rows() * plan.columns() > FEW_CELLS;
        return onGrids && large && distortion == null && plan.cost instanceof GroundCost ground ? ground : null;
    }

    /** The values that the cost gave in the solve, with the user's sign. */
    Cells solvedCost() {
        return terms.sign() > 0 ? cells.userCost() : Cells.negated(cells.userCost(), plan.columns());
    }

    /** The user's function in a sentence. */
    static String functionOf(String constraint) {
        return "the function of '" + constraint + "'";
    }

    private static double perUnitMass(Function<Solution, ConstraintReport> report, Solution solution) {
        return solution.mass() > 0 ? report.apply(solution).multiplier() / solution.mass() : 0;
    }

    private void addCost(Solution solution, PairWeights masses, Slopes slopes) {
        PairCost cost = terms.cost();
        if (cost.isMatrix()) {
            throw new BadInputException("gradient needs a named cost or a function: a cost matrix does not say how"
                    + " the cost changes as a point moves");
        }
        if (cost.equals(PairCost.NONE)) {
            return;
        }
        GroundCost ground = costOnLargeGrids(solution);
        if (ground != null) {
            KernelSlopes kernel = new KernelSlopes(solution.kernel(), solution.epsilon(), workers());
            double[] own = marginal(solution, slopes.ofSource);
            slopes.add(
                    1,
                    slopes.ofSource
                            ? kernel.of(ground, own, solution.columnPotential(0))
                            : kernel.of(ground.transposed(), own, solution.rowPotential(0)));
            return;
        }
        CostSlopes own = new CostSlopes("the cost", cost, ends.source(), ends.target(), workers());
        slopes.add(terms.sign(), own.of(masses, solvedCost(), slopes.ofSource));
    }

    /** Each row's constraint takes its multiplier times its function off the row's costs. */
    private void addConditionals(Solution solution, PairWeights masses, Slopes slopes) {
        double[][] multipliers = solution.plan(0).conditionalMultipliers();
        int index = 0;
        for (StatedConstraint statement : statements) {
            if (statement.kind == StatedConstraint.Kind.DRIFT) {
                for (double[] axis : slopes.axes) {
                    double[] own = withoutCommonPart(statement, multipliers[index++], solution);
                    addDrift(own, solution, masses, slopes.ofSource, axis);
                }
            } else if (statement.kind == StatedConstraint.Kind.CONDITIONAL) {
                double[] own = multipliers[index];
                Cells values = plan.conditionals.get(index++).function();
                subtract(statement, values, masses.changed((i, j, mass) -> own[i] * mass), slopes);
            }
        }
    }

    /** The function of a drift is y - x along one axis. */
    private void addDrift(
            double[] multipliers, Solution solution, PairWeights masses, boolean ofSource, double[] axis) {
        if (ofSource) {
            double[] rowMasses = marginal(solution, true);
            Arrays.setAll(axis, i -> axis[i] + (rowMasses[i] > 0 ? multipliers[i] * rowMasses[i] : 0));
            return;
        }
        for (int i = 0; i < multipliers.length; i++) {
            if (multipliers[i] != 0) {
                PairWeights.Row row = masses.row(i);
                row.addTo(axis, -multipliers[i], row.weights());
            }
        }
    }

    /**
     * Between fixed marginals a martingale's multipliers may all rise by one constant, which only prices moves that part the
     * two means. Their mean is set to 0, so that the gradient does not depend on the method.
     */
    private double[] withoutCommonPart(StatedConstraint drift, double[] multipliers, Solution solution) {
        boolean hardEquation = drift.lower == drift.upper && Double.isInfinite(drift.price);
        if (!hardEquation || !ends.source().isFixed() || !ends.target().isFixed()) {
            return multipliers;
        }
        double[] masses = marginal(solution, true);
        double mean = FAST.weightedSum(masses, multipliers, 0, masses.length) / ends.mass();
        return Doubles.mapped(multipliers, multiplier -> multiplier - mean);
    }

    private void addExpectations(Solution solution, PairWeights masses, Slopes slopes) {
        for (Joint joint : joints) {
            double multiplier = joint.multiplier(solution);
            if (multiplier != 0) {
                subtract(joint.statement, joint.values, masses.changed((i, j, mass) -> multiplier * mass), slopes);
            }
        }
        Support points = slopes.ofSource ? masses.source() : masses.target();
        for (OfPoints term : plan.pointTerms) {
            double multiplier = term.onSource == slopes.ofSource ? term.multiplier.applyAsDouble(solution) : 0;
            if (multiplier != 0) {
                FunctionSlopes function = new FunctionSlopes(functionOf(term.name), workers());
                double[] own = marginal(solution, slopes.ofSource);
                slopes.add(-multiplier, function.ofPoints(term.function, term.values, points, own));
            }
        }
    }

    private void subtract(StatedConstraint statement, Cells values, PairWeights weights, Slopes slopes) {
        PairFunction function = Objects.requireNonNull(statement.pairFunction);
        FunctionSlopes own = new FunctionSlopes(functionOf(statement.name), workers());
        slopes.add(-1, own.ofPairs(function, values, weights, slopes.ofSource));
    }

    private void addCapacity(Solution solution, PairWeights masses, Slopes slopes) {
        PairFunction function =
                terms.capacity() == null ? null : terms.capacity().function();
        if (function != null) {
            PairWeights multipliers =
                    PairWeights.dense(masses.source(), masses.target(), CapacityUse.multipliers(solution.iterate()));
            Cells limits = Objects.requireNonNull(cells.capacity).limits();
            FunctionSlopes own = new FunctionSlopes("the capacity", workers());
            slopes.add(1, own.ofPairs(function, limits, multipliers, slopes.ofSource));
        }
    }

    /** Epsilon KL(p, q) changes by epsilon (1 - p / q) with each q, which counts at the points without mass too. */
    private void addPrior(Solution solution, Slopes whole) {
        PairFunction function = terms.prior() == null ? null : terms.prior().function();
        PairTable table = cells.prior;
        if (function == null || table == null || solution.epsilon() == 0) {
            return;
        }
        Plan masses = SolvedPlan.of(ends.source(), ends.target(), solution.plan(0), false);
        PairWeights weights = PairWeights.dense(masses.getSourceSupport(), masses.getTargetSupport(), i -> {
            double[] row = masses.row(i);
            double[] prior = table.whole().row(i, new double[row.length]);
            return Doubles.of(row.length, j -> prior[j] > 0 ? 1 - row[j] / prior[j] : 0);
        });
        FunctionSlopes own = new FunctionSlopes("the prior", workers());
        whole.add(solution.epsilon(), own.ofPairs(function, table.whole(), weights, whole.ofSource));
    }

    /** A point stands in both places of its own side's table. */
    private void addDistortion(DistortionTerm.Tables tables, PairWeights masses, Slopes slopes) {
        DistortionTerm term = tables.term();
        Marginal side = slopes.ofSource ? ends.source() : ends.target();
        PairCost within = slopes.ofSource ? term.source() : term.target();
        if (within.isMatrix()) {
            throw new BadInputException("the gradient in the " + side.name() + "'s points needs a named cost or a"
                    + " function as its table in distortion: a matrix does not say how it changes as a point moves");
        }
        Cells table = slopes.ofSource ? tables.source() : tables.target();
        PairWeights weights = slopes.ofSource
                ? new DistortionWeights(masses).of(table, tables.target())
                : new DistortionWeights(masses.transposed()).of(table, tables.source());
        CostSlopes own = new CostSlopes("the distortion's " + side.name() + " table", within, side, side, workers());
        slopes.add(terms.sign() * term.weight(), own.of(weights, table, true));
        slopes.add(terms.sign() * term.weight(), own.of(weights, table, false));
    }

    private static double[] marginal(Solution solution, boolean ofSource) {
        PlanSums sums = solution.planSums(0);
        return ofSource ? sums.rowMasses()[0] : sums.columnMasses();
    }

    private Workers workers() {
        return context.monitor.workers();
    }
}
