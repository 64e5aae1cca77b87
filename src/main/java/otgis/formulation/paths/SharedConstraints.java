package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.formulation.ConstraintReport;
import otgis.formulation.StatedConstraint;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Text;
import otgis.problem.Features;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.result.ConstraintResult;
import otgis.solve.paths.PathSolution;
import otgis.solve.paths.graph.Layer;
import otgis.solve.paths.graph.Moves;

/** Puts the laws and expectations into the model, scaled to lie between -1 and 1, and reads them back in the user's units. */
final class SharedConstraints {
    /** A limit beyond a function's values by under this share of their size is rounding. */
    private static final double ROUNDING = 1e-12;
    /** A limit that can never bind lies at least this far beyond the function's values, as a share of their range. */
    private static final double LEAST_ROOM = 1e-6;
    /** Up to so many expectations on one date are named one by one in a conflict; more count as one block. */
    private static final int MOST_NAMED = 3;
    /** A sum this many tolerances inside the limit that its multiplier pushes against has the multiplier 0. */
    private static final double INSIDE = 1e3;

    /** A function's values on one date's points or on one step's moves. The array may be longer than their number. */
    private record Term(double[] values, int length) {
        double least() {
            return Arrays.stream(values, 0, length).min().orElseThrow();
        }

        double most() {
            return Arrays.stream(values, 0, length).max().orElseThrow();
        }

        /** A function that is mostly 0, such as an option's payoff, stays so when this is taken off. */
        double centre() {
            return Math.max(least(), Math.min(0, most()));
        }

        void scale(double unit) {
            double centre = centre();
            Arrays.setAll(values, k -> k < length ? (values[k] - centre) / unit : 0);
        }
    }

    final List<Group> groups = new ArrayList<>();
    final List<Layer> layers = new ArrayList<>();

    private final Dates dates;
    private final double tolerance;
    private final List<Function<PathSolution, ConstraintResult>> readers = new ArrayList<>();
    private int count;

    SharedConstraints(PathStatement statement, Dates dates, OrderOfLaws order, StateGraph graph, double tolerance) {
        this.dates = dates;
        this.tolerance = tolerance;
        for (int t = 0; t < dates.count(); t++) {
            layers.add(layer(t, statement, graph.recorder.tables.get(t), order.positions[t]));
        }
        List<StatedConstraint> onMoves = new ArrayList<>();
        statement.stepExpectations.forEach(each -> onMoves.add(each.constraint()));
        statement.expectations.forEach(each -> onMoves.add(each.constraint()));
        for (int k = 0; k < onMoves.size(); k++) {
            List<Term> terms = new ArrayList<>();
            for (Moves step : graph.moves) {
                if (step instanceof Moves.Listed moves && moves.features()[k].length > 0) {
                    terms.add(new Term(moves.features()[k], moves.cells()));
                }
            }
            addExpectation(onMoves.get(k), terms, "");
        }
    }

    List<ConstraintResult> read(PathSolution solution) {
        return readers.stream().map(reader -> reader.apply(solution)).toList();
    }

    private Layer layer(int date, PathStatement statement, StateTable table, double[][] pointPositions) {
        int first = count;
        int points = dates.kept[date].length;
        List<Features.Run> runs = new ArrayList<>();
        List<Features.Single> singles = new ArrayList<>();
        for (Dates.Law law : dates.lawsOn(date)) {
            int[] entries = Indices.pick(law.entries(), dates.kept[date]);
            int[] used = Arrays.stream(entries).distinct().toArray();
            for (int k = 0; k < used.length && law.axis() >= 0; k++) {
                int entry = used[k];
                double[] indicator = Doubles.of(entries.length, i -> entries[i] == entry ? 1 : 0);
                singles.add(Features.Single.of(count - first + k, indicator));
            }
            if (law.axis() < 0) {
                runs.add(new Features.Run(count - first, points, 1));
            }
            addLaw(law, used);
        }
        List<StatedConstraint> own = statement.dateExpectations.stream()
                .filter(each -> each.date() == date)
                .map(PathStatement.Dated::constraint)
                .toList();
        for (StatedConstraint constraint : own) {
            double[] values = Doubles.of(points, i -> valueAt(constraint, dates.points[date][i], date));
            addExpectation(
                    constraint,
                    List.of(new Term(values, points)),
                    own.size() > MOST_NAMED ? "the expectations of date " + date : "");
            singles.add(Features.Single.of(count - 1 - first, values));
        }
        int[] statePoints = IntStream.range(0, table.size()).map(table::point).toArray();
        double[][] positions = Arrays.stream(pointPositions)
                .map(axis -> Indices.pick(axis, statePoints))
                .toArray(double[][]::new);
        return new Layer(statePoints, positions, new Features(points, runs, singles), first, count);
    }

    private static double valueAt(StatedConstraint constraint, double[] point, int date) {
        double value = Objects.requireNonNull(constraint.pointFunction).apply(point.clone());
        if (!Double.isFinite(value)) {
            throw new BadInputException("'" + constraint.name + "' is " + Text.fault(value) + " at the point "
                    + Text.point(point) + " of date " + date);
        }
        return value;
    }

    /** @param used the law's entries that some kept point adds to */
    private void addLaw(Dates.Law law, int[] used) {
        double[] wanted = Indices.pick(law.weights(), used);
        if (1 - Doubles.sum(wanted) > tolerance) {
            List<Dates.Law> together = dates.lawsOn(law.date());
            String laws =
                    Text.list(together.stream().map(Dates.Law::description).toList());
            throw new InfeasibleException(
                    "the problem is infeasible: no law on the points of date " + law.date() + " agrees with " + laws,
                    together.stream().map(Dates.Law::name).toList());
        }
        int start = count;
        double[] unscaled = {};
        Limits limits = Limits.exactly(wanted);
        String description = law.description();
        add(new Group(law.name(), description, Group.Kind.MARGINAL, start, limits, description, unscaled, unscaled));
        readers.add(solution -> {
            double[] masses = new double[law.weights().length];
            double[] multipliers = new double[masses.length];
            for (int k = 0; k < used.length; k++) {
                masses[used[k]] = dates.mass * solution.audit().sum(start + k);
                multipliers[used[k]] = solution.multiplier(start + k);
            }
            double violation = 0;
            double multiplier = 0;
            for (int k = 0; k < masses.length; k++) {
                violation += Math.abs(masses[k] - dates.mass * law.weights()[k]);
                multiplier += law.weights()[k] * multipliers[k];
            }
            return new ConstraintReport(
                    law.name(), "= the measure", Doubles.sum(masses), violation, multiplier, masses, multipliers);
        });
    }

    /** Adds the expectation of a sum of terms, and scales their values in place. */
    private void addExpectation(StatedConstraint constraint, List<Term> terms, String block) {
        double lowest = terms.stream().mapToDouble(Term::least).sum();
        double highest = terms.stream().mapToDouble(Term::most).sum();
        String description = "'" + constraint.name + "' " + constraint.requirement();
        double size = Math.max(Math.abs(lowest), Math.abs(highest));
        boolean hard = constraint.price == Double.POSITIVE_INFINITY;
        double leastMiss = Math.max(constraint.lower - highest, lowest - constraint.upper);
        if (hard && leastMiss > ROUNDING * size) {
            throw new InfeasibleException(
                    "the problem is infeasible: " + description + " cannot hold, since its function lies between "
                            + Text.number(lowest) + " and " + Text.number(highest),
                    List.of(constraint.name));
        }
        double centre = terms.stream().mapToDouble(Term::centre).sum();
        double spread = highest - lowest;
        double constantUnit = size > 0 ? size : 1;
        // The methods size their start by the price of one unit, so a unit covers the miss that no law avoids.
        double unit = Math.max(spread > ROUNDING * size ? spread : constantUnit, leastMiss);
        terms.forEach(term -> term.scale(unit));
        double lower = (constraint.lower - centre) / unit;
        double upper = (constraint.upper - centre) / unit;
        // A limit that is missing or out of reach moves to just beyond the function's values, which keeps bands narrow.
        // Newton's method rounds a band's kink by its width, and a step across a wide kink loses more than it gains.
        double least = (lowest - centre) / unit;
        double most = (highest - centre) / unit;
        double low = Math.max(lower, Math.min(least, upper) - Math.max(Math.min(upper, most) - least, LEAST_ROOM));
        double high = Math.min(upper, Math.max(most, lower) + Math.max(most - Math.max(lower, least), LEAST_ROOM));
        double price = constraint.price * unit / dates.mass;
        Limits limits = new Limits(new double[] {low}, new double[] {high}, Double.POSITIVE_INFINITY, price);
        int index = count;
        double[] units = {unit};
        double[] centres = {centre};
        String system = block.isEmpty() ? description : block;
        add(new Group(constraint.name, description, Group.Kind.MOMENT, index, limits, system, units, centres));
        readers.add(solution -> {
            double sum = solution.audit().sum(index);
            double multiplier = solution.multiplier(index);
            boolean inside = (multiplier > 0 ? sum - lower : upper - sum) > INSIDE * tolerance;
            return ConstraintReport.scalar(
                    constraint, centre + unit * sum, inside ? 0 : dates.mass * multiplier / unit);
        });
    }

    private void add(Group group) {
        groups.add(group);
        count = group.end();
    }
}
