package otgis.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.Features;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.result.ConicResult;
import otgis.solve.Solution;

/** Conic transport as a plan of mass 1 between lifted points, with both marginals as sparse groups of constraints. */
public final class ConicProblem {
    /** The cost of turning the mass a at x into the mass b at y. */
    public interface LiftedCost {
        double apply(double[] x, double a, double[] y, double b);
    }

    private ConicProblem() {}

    /** Solves with a cost of lifted points, or with the Hellinger-Kantorovich cost if that is null. */
    public static ConicResult solve(
            Measure from,
            Measure to,
            @Nullable LiftedCost function,
            double[] masses,
            double epsilon,
            SolveContext context) {
        requireRoom("source", from, masses);
        requireRoom("target", to, masses);
        Marginal rows = Marginal.free("source", Support.product(from.getSupport(), Support.points(masses)));
        Marginal columns = Marginal.free("target", Support.product(to.getSupport(), Support.points(masses)));
        Cells cells = function == null
                ? hellingerKantorovich(from.getSupport(), to.getSupport(), masses)
                : tabulate(function, rows.support(), columns.support(), context);
        ModelBuilder builder = new ModelBuilder(1, true, context);
        CouplingBuilder plan = builder.add(new CouplingBuilder(rows, columns, cells));
        builder.addTotal("mass", "a lifted plan of mass 1");
        addMarginal("source", from, masses, builder, plan.rowFunctions);
        addMarginal("target", to, masses, builder, plan.columnFunctions);
        Marginals lifted = new Marginals(rows, columns, 1, true, false);
        Solution solution = context.solve(builder.model(epsilon));
        TransportOutcome outcome = new TransportOutcome(context, builder, solution, lifted, 1, false);
        return new ConicOutcome(outcome, from.getSupport(), to.getSupport(), masses);
    }

    private static void requireRoom(String name, Measure measure, double[] masses) {
        var held = Arrays.stream(masses).summaryStatistics();
        double mass = measure.getMass();
        if (mass > held.getMax() * (1 + 1e-10) || mass < held.getMin() * (1 - 1e-10)) {
            String range = "from " + Text.number(held.getMin()) + " to " + Text.number(held.getMax());
            String advice = mass > held.getMax() ? "Raise the unit or the top level." : "Start the levels at 0.";
            throw new InfeasibleException(
                    "the levels cannot hold the " + name + "'s mass, " + Text.number(mass)
                            + ": the lifted plan sums to 1, so they hold " + range + ". " + advice,
                    List.of("levels", name));
        }
    }

    /** At each point, the lifted masses weighted by their levels sum to the measure's weight. */
    private static void addMarginal(
            String name, Measure measure, double[] masses, ModelBuilder builder, List<Features.Single> functions) {
        double top = Arrays.stream(masses).max().orElseThrow();
        double[] units = Doubles.filled(measure.getSize(), top);
        Limits limits = Limits.exactly(Doubles.mapped(measure.getWeights(), weight -> weight / top));
        Group group = builder.addMoments(name, "the " + name + " measure", limits, name, units, new double[0]);
        double[] values = Doubles.mapped(masses, mass -> mass / top);
        for (int i = 0; i < units.length; i++) {
            int[] lifted =
                    IntStream.range(i * masses.length, (i + 1) * masses.length).toArray();
            functions.add(new Features.Single(group.start() + i, lifted, values));
        }
        builder.report(solution -> ConstraintReport.equations(group, "= the measure", solution));
    }

    /** Rows made on demand from the base points' cosines, which are fewer by the square of the number of levels. */
    private static Cells hellingerKantorovich(Support from, Support to, double[] masses) {
        GroundCost distance = new GroundCost(from, to, false);
        int count = masses.length;
        int points = to.getSize();
        Memory.requireArrays(from.getSize(), points, "conicTransport between " + from + " and " + to);
        double[][] cosines = new double[from.getSize()][];
        DoubleUnaryOperator cosine = d -> d >= Math.PI / 2 ? 0 : Math.cos(d);
        Arrays.setAll(cosines, i -> Doubles.mapped(distance.row(i, new double[points]), cosine));
        double[] roots = Doubles.mapped(masses, Math::sqrt);
        return (row, out) -> {
            for (int j = 0; j < points; j++) {
                double factor = 2 * roots[row % count] * cosines[row / count][j];
                for (int l = 0; l < count; l++) {
                    out[j * count + l] = masses[row % count] + masses[l] - factor * roots[l];
                }
            }
            return out;
        };
    }

    private static Cells tabulate(LiftedCost function, Support rows, Support columns, SolveContext context) {
        return context.tabulate("the cost", rows, columns, (i, j, from, to) -> {
            double[] x = Arrays.copyOf(from, from.length - 1);
            double[] y = Arrays.copyOf(to, to.length - 1);
            double value = function.apply(x, from[x.length], y, to[y.length]);
            if (Double.isNaN(value) || value == Double.NEGATIVE_INFINITY) {
                throw new BadInputException(
                        "the cost is " + Text.fault(value) + " from the mass " + Text.number(from[x.length]) + " at "
                                + Text.point(x) + " to the mass " + Text.number(to[y.length]) + " at " + Text.point(y));
            }
            return value;
        });
    }
}
