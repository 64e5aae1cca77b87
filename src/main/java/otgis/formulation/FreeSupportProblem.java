package otgis.formulation;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.formulation.points.FirstPoints;
import otgis.formulation.points.Momentum;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Order;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.GroundCost;
import otgis.problem.Label;
import otgis.problem.Model;
import otgis.result.BarycenterResult;
import otgis.result.Status;
import otgis.solve.InnerSolves;
import otgis.solve.OuterLoop;
import otgis.solve.Solution;

/**
 * A barycenter whose points move while their weights stay. Each round solves the transport from each measure to the points,
 * and then moves each point to where what it receives costs least. Both lower the objective, down to a local optimum.
 */
public final class FreeSupportProblem {
    /** Most problems take tens of rounds, and a quantisation by thousands of points some hundreds. */
    private static final int MOST_ROUNDS = 10_000;

    /** The plans to one place of the points. */
    record Placement(Marginal barycenter, List<Solution> solutions) {
        Measure measure() {
            return Objects.requireNonNull(barycenter.measure());
        }

        double sum(double[] weights, ToDoubleFunction<Solution> figure) {
            return Doubles.sum(Doubles.of(weights.length, k -> weights[k] * figure.applyAsDouble(solutions.get(k))));
        }

        double worst(ToDoubleFunction<Solution> figure) {
            return solutions.stream().mapToDouble(figure).max().orElseThrow();
        }
    }

    /** A placement with its distance from a local optimum. */
    record Judged(Placement placement, double residual) {}

    private final List<Marginal> sources = new ArrayList<>();
    private final double[] weights;
    private final List<PairCost> costs;
    private final double epsilon;
    private final SolveContext context;

    /**
     * A problem for measures whose weights sum to 1.
     *
     * @param stiffness the weight of the KL penalty on each measure, or infinity
     */
    public FreeSupportProblem(
            List<Measure> parts,
            double[] weights,
            List<PairCost> costs,
            double stiffness,
            double epsilon,
            SolveContext context) {
        this.weights = weights;
        this.costs = costs;
        this.epsilon = epsilon;
        this.context = context;
        if (costs.stream().anyMatch(PairCost::isMatrix)) {
            throw new BadInputException("freeSupport needs a named cost or a function: a cost matrix does not say how"
                    + " the cost changes as a point moves");
        }
        for (Measure part : parts) {
            String name = "measure " + (sources.size() + 1);
            Marginal end = Marginal.of(new Label(name, name), part).relaxed(stiffness, "relaxSource");
            Marginal matched =
                    sources.isEmpty() || !end.isFixed() ? end : Marginals.matched(end, sources.get(0), context);
            sources.add(matched.withoutEmptyPoints());
        }
        if (context.earlierResult() != null) {
            context.note("startFrom was not used: to start from a barycenter, give its measure to freeSupport.");
        }
    }

    /** Solves for so many points of equal weight. */
    public BarycenterResult solve(int count) {
        List<Measure> parts = sources.stream()
                .map(source -> Objects.requireNonNull(source.measure()))
                .toList();
        Support space = parts.get(0).getSupport();
        if (parts.stream().anyMatch(part -> part.getSupport().getDimension() != space.getDimension())) {
            throw new BadInputException("the measures differ in dimension, so freeSupport cannot tell the barycenter's;"
                    + " give it a measure to start from");
        }
        Workers workers = context.monitor.workers();
        // Under other costs, and on a circle, a mean of different measures' points may be no place to start.
        Measure heaviest = parts.get(Order.rising(weights)[weights.length - 1]);
        Support points = isFlatAndSquared()
                ? FirstPoints.of(count, parts, weights, workers)
                : FirstPoints.of(count, List.of(heaviest), new double[] {1}, workers);
        if (costs.stream().anyMatch(PairCost::isCosine) && hasOrigin(points)) {
            throw new BadInputException(
                    "freeSupport " + count + " would begin at the zero vector, which has no direction"
                            + " for cosineDistance; give it a measure to start from");
        }
        double mass = sources.get(0).isFixed()
                ? parts.get(0).getMass()
                : Doubles.sum(Doubles.of(
                        weights.length, k -> weights[k] * parts.get(k).getMass()));
        return solve(Measure.of(points, Doubles.filled(count, mass / count)));
    }

    /** Solves from this measure's points, and keeps its weights. */
    public BarycenterResult solve(Measure start) {
        Marginal given = Marginal.of(new Label("free support", "the barycenter"), start);
        Marginal first = sources.get(0).isFixed() ? Marginals.matched(given, sources.get(0), context) : given;
        OuterLoop<Judged> loop = new OuterLoop<>(context.monitor, epsilon, MOST_ROUNDS);
        List<List<String>> notes =
                sources.stream().<List<String>>map(source -> new ArrayList<>()).toList();
        List<InnerSolves> solves =
                notes.stream().map(own -> loop.solves(true, own)).toList();
        Status status;
        try {
            status = loop.run(() -> descend(loop, solves, first));
        } catch (InfeasibleException none) {
            // That is proved only for these points. Later ones keep a plan, since no move raises the cost.
            throw new BadInputException(
                    "freeSupport cannot begin, since at its first points " + none.getMessage()
                            + ". Give it a measure whose points the cost allows",
                    none);
        }
        notes.forEach(own -> own.forEach(context::note));
        return new FreeSupportOutcome(context, status, loop.best(), sources, weights, lowerBound(start.getSupport()));
    }

    private Status descend(OuterLoop<Judged> loop, List<InnerSolves> solves, Marginal first) {
        Workers workers = context.monitor.workers();
        SupportMoves moves = new SupportMoves(sources, costs, weights, first.support(), workers);
        double tolerance = context.monitor.settings().tolerance();
        Momentum momentum = new Momentum();
        double[][] points = first.support().toMatrix().get2DData();
        double before = Double.POSITIVE_INFINITY;
        while (true) {
            loop.beginRound();
            Placement placement = place(first, points, solves);
            double objective = placement.sum(weights, Solution::objective);
            double[][] moved = moves.moved(placement.measure(), placement.solutions);
            double residual = Math.max(moves.size(placement.measure(), moved), placement.worst(Solution::residual));
            // Near the optimum the objectives differ only by rounding, so the last placement counts whatever its own.
            boolean settled = residual <= tolerance;
            loop.offer(new Judged(placement, residual), settled ? Double.NEGATIVE_INFINITY : objective);
            loop.endRound(new OuterLoop.Round(
                    residual, placement.sum(weights, Solution::cost), placement.worst(Solution::maxViolation)));
            // A user's rule takes the tolerance's place, and gets further rounds for as long as they gain.
            if (settled && (!context.monitor.hasRule() || objective >= before)) {
                return Status.CONVERGED;
            }
            if (momentum.isAhead() && objective > before + tolerance * Math.abs(before)) {
                points = momentum.retreat();
            } else {
                // A function need not be defined beyond where its own descent leads.
                points = isFlatAndSquared() ? momentum.next(points, moved) : moved;
                before = objective;
            }
        }
    }

    /** Solves every measure's transport to the barycenter's weights on these points. */
    private Placement place(Marginal first, double[][] points, List<InnerSolves> solves) {
        Support space = first.support();
        double[][] wrapped = new double[points.length][];
        Arrays.setAll(
                wrapped,
                j -> Doubles.of(points[j].length, axis -> GroundCost.wrapped(points[j][axis], space.period(axis))));
        double[] masses = Objects.requireNonNull(first.measure()).getWeights();
        Marginal barycenter = Marginal.of(first.label(), Measure.of(space.withPoints(wrapped), masses));
        // The tables of earlier rounds are gone, so each round counts its memory afresh.
        SolveContext round = context.part(context.monitor);
        List<Model> models = new ArrayList<>();
        for (int k = 0; k < sources.size(); k++) {
            ModelBuilder builder = new ModelBuilder(barycenter.mass(), true, round);
            Cells cost = costs.get(k).cells(sources.get(k), barycenter, 1, round);
            builder.add(new CouplingBuilder(sources.get(k), barycenter, cost));
            models.add(builder.model(epsilon));
        }
        Solution[] solutions = new Solution[sources.size()];
        // The network simplex works mostly on one thread, so its solves run side by side. Newton's method uses all.
        Workers workers = epsilon == 0
                ? context.monitor.workers()
                : context.monitor.workers().serial();
        workers.each(solutions.length, k -> solutions[k] = solves.get(k).solve(models.get(k)));
        return new Placement(barycenter, List.of(solutions));
    }

    private boolean isFlatAndSquared() {
        return costs.stream().allMatch(PairCost.SQUARED_DISTANCE::equals)
                && sources.stream().noneMatch(source -> wraps(source.support()));
    }

    private static boolean hasOrigin(Support points) {
        return IntStream.range(0, points.getSize()).anyMatch(j -> Doubles.largestSize(points.point(j)) == 0);
    }

    private static boolean wraps(Support support) {
        return IntStream.range(0, support.getDimension()).anyMatch(axis -> support.period(axis) > 0);
    }

    /** A bound for all places of the points. Under the squared distance no plan costs less than moving its mean does. */
    private double lowerBound(Support space) {
        if (!costs.stream().allMatch(PairCost::isNamed)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (!isFlatAndSquared() || wraps(space) || !sources.get(0).isFixed()) {
            return 0;
        }
        double spread = 0;
        for (int each = 0; each < space.getDimension(); each++) {
            int axis = each;
            double[] means = Doubles.of(
                    weights.length,
                    k -> Objects.requireNonNull(sources.get(k).measure()).mean(axis));
            FAST.affine(1, means, -FAST.dot(weights, means, 0, means.length), means, 0, means.length);
            spread += FAST.dot(weights, means, means, 0, means.length);
        }
        return sources.get(0).mass() * spread;
    }
}
