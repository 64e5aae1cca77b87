package otgis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.problem.Features;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.BarycenterResult;
import otgis.result.Plan;
import otgis.solve.Solution;
import otgis.solve.Solver;

/** The measure with the least weighted transport objective from several others: plans that share their second marginal. */
public final class BarycenterBuilder extends ConstrainedBuilder<BarycenterBuilder, BarycenterResult> {
    private @Nullable List<Measure> measures;
    private double[] weights = {};
    private @Nullable Support support;
    private boolean debiased;

    private static final class Outcome extends AbstractResult implements BarycenterResult {
        private final List<Plan> plans;

        Outcome(Attempt attempt, Assembly assembly, Solution solution, List<Plan> plans) {
            super(
                    attempt,
                    assembly,
                    solution,
                    plans.size() + " measures on " + plans.get(0).getTargetSupport());
            this.plans = plans;
        }

        @Override
        public Measure getMeasure() {
            return Measure.of(plans.get(0).getTargetSupport(), solution.tally(0).columnMasses());
        }

        @Override
        public List<Plan> getPlans() {
            return plans;
        }
    }

    BarycenterBuilder() {
        super("barycenter");
    }

    /** The measures and their weights, of which only the ratios count. With no weights, all count the same. */
    public BarycenterBuilder of(List<Measure> parts, double... shares) {
        double[] given =
                shares.length == 0 ? parts.stream().mapToDouble(unused -> 1).toArray() : shares.clone();
        if (parts.isEmpty() || given.length != parts.size()) {
            throw new BadInputException("barycenter needs at least one measure and a weight for each, but got "
                    + parts.size() + " measures and " + shares.length + " weights");
        }
        double largest = Arrays.stream(given).max().orElseThrow();
        double total = Arrays.stream(given).map(weight -> weight / largest).sum();
        if (Arrays.stream(given).anyMatch(weight -> finite("a barycenter's weight", weight) < 0) || largest == 0) {
            throw new BadInputException(
                    "a barycenter's weights cannot be negative or all 0, but are " + Text.point(given));
        }
        measures = List.copyOf(parts);
        weights = Arrays.stream(given).map(weight -> weight / largest / total).toArray();
        return once("of");
    }

    /** The barycenter's points. It may be left out if the measures all have the same. */
    public BarycenterBuilder on(Support points) {
        support = points;
        return once("on");
    }

    /** Takes half the barycenter's objective to itself off, which removes the entropy's blur. */
    public BarycenterBuilder debiased() {
        debiased = true;
        return once("debiased");
    }

    @Override
    BarycenterResult solve(Attempt attempt) {
        List<Measure> parts = required(measures, "of", "of([mu, nu], [0.5, 0.5])");
        Support first = parts.get(0).getSupport();
        boolean common = parts.stream().allMatch(part -> part.getSupport().equals(first));
        End target = End.free(
                "barycenter", required(support == null && common ? first : support, "on", "on grid(0, 1, 100)"));
        Cost cost = chosenCost();
        double epsilon = chosenEpsilon();
        List<Statement> statements = finishedStatements();
        if (cost.isMatrix() && (!common || (debiased && !first.equals(target.support())))) {
            throw new BadInputException("one cost matrix serves a barycenter only if the measures"
                    + (debiased ? " and, with debiased(), the barycenter" : "")
                    + " all have the same points; give a named cost or a function");
        }
        List<End> sources = new ArrayList<>();
        for (Measure part : parts) {
            End end = End.of("measure " + (sources.size() + 1), part);
            sources.add(sources.isEmpty() ? end : Ends.matched(end, sources.get(0), attempt));
        }
        // The heaviest plan comes first, since every other is tied to it.
        List<Integer> order = IntStream.range(0, parts.size())
                .filter(k -> weights[k] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -weights[k]))
                .toList();
        Assembly assembly = new Assembly(sources.get(0).mass(), true, attempt);
        List<Sheet> sheets = new ArrayList<>();
        for (int k : order) {
            Sheet sheet = new Sheet(sources.get(k), target, cost.cells(sources.get(k), target, 1, attempt));
            sheet.weight = weights[k];
            sheets.add(assembly.add(sheet));
        }
        sheets.stream().skip(1).forEach(sheet -> link(assembly, sheets.get(0), sheet));
        statements.forEach(new TargetMoments(assembly, sheets.get(0), statements, attempt.followsPaper())::add);
        Model model = assembly.model(epsilon);
        Solution solution = debiased && epsilon > 0
                ? Solver.solveDebiased(model, cost.cells(target, target, 1, attempt), attempt.monitor, attempt.notes())
                : attempt.solve(model);
        List<Plan> plans = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            plans.add(
                    order.contains(k)
                            ? RowPlan.of(sources.get(k).support(), target.support(), solution.plan(order.indexOf(k)), 0)
                            : planWithoutWeight(sources.get(k), target.support(), solution, attempt));
        }
        return new Outcome(attempt, assembly, solution, List.copyOf(plans));
    }

    private static void link(Assembly assembly, Sheet first, Sheet other) {
        int size = first.columns();
        String name = "link to " + other.source.name();
        Group group = assembly.add(Group.plain(
                name, "a common second marginal", Group.Kind.LINK, assembly.next(), Limits.exactly(new double[size])));
        other.columnRuns.add(new Features.Run(group.start(), size, 1));
        first.columnRuns.add(new Features.Run(group.start(), size, -1));
        assembly.report(solution -> Reading.equations(group, "= the barycenter", solution));
    }

    /** A measure of weight 0 has no say in the barycenter, so its plan is an ordinary transport afterwards. */
    private Plan planWithoutWeight(End source, Support points, Solution solution, Attempt attempt) {
        if (!solution.status().isSolved()) {
            throw attempt.monitor.stop(solution.status());
        }
        End found = End.of("barycenter", Measure.of(points, solution.tally(0).columnMasses()))
                .withMass(source.mass());
        TransportOutcome own = new TransportProblem(
                        new Ends(source, found, source.mass(), true, false), chosenCost(), 1, List.of(), attempt)
                .solve(chosenEpsilon());
        if (!own.getStatus().isSolved()) {
            throw attempt.monitor.stop(own.getStatus());
        }
        return own.getPlan();
    }
}
