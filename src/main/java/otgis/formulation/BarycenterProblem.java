package otgis.formulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.Features;
import otgis.problem.Group;
import otgis.problem.Label;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.BarycenterResult;
import otgis.result.Plan;
import otgis.solve.Solution;

/** A barycenter as one plan for each measure, with groups of constraints that tie their columns.
 *
 * @param costs one for each measure
 * @param stiffness the weight of the KL penalty on each measure, or infinity
 */
public record BarycenterProblem(
        Marginal target, List<PairCost> costs, double stiffness, double epsilon, SolveContext context) {
    /** Up to this many measures, each has a cost of its own, on its own points with mass. */
    private static final int MANY = 4;

    private static final class Outcome extends AbstractResult implements BarycenterResult {
        private final List<Plan> plans;

        Outcome(SolveContext context, ModelBuilder builder, Solution solution, List<Plan> plans, Support points) {
            super(context, builder, solution, Text.count(plans.size(), "measure") + " on " + points);
            this.plans = plans;
        }

        @Override
        public Measure getMeasure() {
            return Measure.of(
                    plans.get(0).getTargetSupport(), solution.planSums(0).columnMasses());
        }

        @Override
        public List<Plan> getPlans() {
            return plans;
        }
    }

    /** Solves for measures whose weights sum to 1. */
    public BarycenterResult solve(
            List<Measure> parts, double[] weights, List<StatedConstraint> statements, boolean debiased) {
        boolean balanced = Double.isInfinite(stiffness);
        PairCost cost = costs.get(0);
        List<Marginal> sources = new ArrayList<>();
        for (Measure part : parts) {
            String name = "measure " + (sources.size() + 1);
            Marginal end = Marginal.of(new Label(name, name), part).relaxed(stiffness, "relaxSource");
            sources.add(sources.isEmpty() || !balanced ? end : Marginals.matched(end, sources.get(0), context));
        }
        // Measures on the same points share their cost, which is then wanted wherever any of them has mass.
        boolean common = sources.size() > MANY
                && costs.stream().allMatch(cost::equals)
                && parts.stream()
                        .allMatch(part -> part.getSupport().equals(parts.get(0).getSupport()));
        Cells shared = common ? cost.cells(union(parts, weights), target, 1, context) : null;
        for (int k = 0; k < sources.size() && !common; k++) {
            Marginals ends =
                    new Marginals(sources.get(k), target, sources.get(k).mass(), balanced, false);
            sources.set(k, ends.compacted(costs.get(k), epsilon, context).source());
        }
        // The heaviest plan comes first, since every other is tied to it.
        List<Integer> order = IntStream.range(0, parts.size())
                .filter(k -> weights[k] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -weights[k]))
                .toList();
        double meanMass = order.stream()
                .mapToDouble(k -> weights[k] * sources.get(k).mass())
                .sum();
        ModelBuilder builder = new ModelBuilder(balanced ? sources.get(0).mass() : meanMass, balanced, context);
        List<CouplingBuilder> plans = new ArrayList<>();
        for (int k : order) {
            Cells cells = shared != null ? shared : costs.get(k).cells(sources.get(k), target, 1, context);
            CouplingBuilder plan = new CouplingBuilder(sources.get(k), target, cells);
            plan.weight = weights[k];
            plans.add(builder.add(plan));
        }
        plans.stream().skip(1).forEach(plan -> link(builder, plans.get(0), plan));
        statements.forEach(new TargetMoments(builder, plans.get(0), statements, context.followsPaper())::add);
        Model model = builder.model(epsilon);
        Solution solution = debiased && epsilon > 0
                ? context.solveDebiased(model, cost.cells(target, target, 1, context))
                : context.solve(model);
        List<Plan> solved = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            solved.add(
                    order.contains(k)
                            ? SolvedPlan.of(sources.get(k), target, solution.plan(order.indexOf(k)), false)
                            : planWithoutWeight(sources.get(k), costs.get(k), solution));
        }
        return new Outcome(context, builder, solution, List.copyOf(solved), target.whole());
    }

    private static void link(ModelBuilder builder, CouplingBuilder first, CouplingBuilder other) {
        int size = first.columns();
        String name = "link to " + other.source.name();
        Group group = builder.add(Group.plain(
                name, "a common second marginal", Group.Kind.LINK, builder.next(), Limits.exactly(new double[size])));
        other.columnRuns.add(new Features.Run(group.start(), size, 1));
        first.columnRuns.add(new Features.Run(group.start(), size, -1));
        builder.report(solution -> ConstraintReport.equations(group, "= the barycenter", solution));
    }

    /** A measure of weight 0 has no say in the barycenter, so its plan is an ordinary transport afterwards. */
    private Plan planWithoutWeight(Marginal source, PairCost cost, Solution solution) {
        context.requireSolved(solution.status());
        Marginal found = Marginal.of(
                "barycenter", Measure.of(target.support(), solution.planSums(0).columnMasses()));
        Marginal end = source.isFixed() ? found.withMass(source.mass()) : found;
        Marginals ends = new Marginals(source, end, source.isFixed() ? source.mass() : end.mass(), true, false);
        TransportOutcome own = new TransportProblem(ends, PairTerms.of(cost), epsilon, List.of(), context).solve();
        context.requireSolved(own.getStatus());
        return own.getPlan();
    }

    private static Marginal union(List<Measure> parts, double[] weights) {
        double[] most = new double[parts.get(0).getSize()];
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < most.length && weights[k] > 0; i++) {
                most[i] = Math.max(most[i], parts.get(k).weight(i));
            }
        }
        return Marginal.of("measures", Measure.of(parts.get(0).getSupport(), most));
    }
}
