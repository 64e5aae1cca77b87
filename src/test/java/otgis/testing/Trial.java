package otgis.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import otgis.BarycenterBuilder;
import otgis.ConicCost;
import otgis.Cost;
import otgis.Otgis;
import otgis.ProblemBuilder;
import otgis.ProjectionBuilder;
import otgis.TransportBuilder;
import otgis.error.InfeasibleException;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.Support;
import otgis.pricing.Hedge;
import otgis.pricing.OptionChain;
import otgis.pricing.PriceBounds;
import otgis.pricing.Pricing;
import otgis.result.BarycenterResult;
import otgis.result.ConicResult;
import otgis.result.NotConvergedException;
import otgis.result.Result;
import otgis.result.Status;
import otgis.result.TransportResult;
import otgis.result.WeakResult;

/** One hostile random problem of any kind, method and kernel, with the checks that its outcome must pass. */
public final class Trial {
    /** Iterative scaling may need millions of sweeps here; after these it must say so, and the default method must solve the problem. */
    private static final int SWEEPS = 2000;

    private static final double RESIDUAL = 3e-9;

    public enum Outcome {
        SOLVED,
        PROVED_INFEASIBLE,
        OUT_OF_SWEEPS
    }

    public int steps;
    private final long seed;
    private final Focus focus;
    private final Dice dice;
    private final boolean exact;
    private final boolean infeasible;
    private String method;
    private final double relativeEpsilon;
    private String problem = "";

    /** What a trial is about. */
    public enum Focus {
        ANY,
        /** Epsilon 0, with martingales between thin-tailed, touching and repaired laws, and their price bounds. */
        EXACT,
        /** Epsilon 0 on enough cells for a working set. */
        WORKING_SET(200, 200),
        /** Epsilon 0 between few points and many. */
        LOPSIDED(3, 520),
        /** Barycenters of many measures. */
        MANY_MEASURES,
        /** Priors, capacities, soft conditional constraints, unbalanced barycenters, and projections in counts under inequalities. */
        ALL_WORDS,
        /** Partial transport with a drift, feasible or not. */
        PARTIAL,
        /** Epsilon 0 within sites that lie far apart. */
        FAR_SITES,
        /** A soft expectation that cannot be met, at any mass and so at any price for a unit of mass. */
        SOFT_MASSES;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<Integer> sizes;

        Focus(Integer... sizes) {
            this.sizes = List.of(sizes);
        }
    }

    public Trial(long seed) {
        this(seed, Focus.ANY);
    }

    public Trial(long seed, Focus focus) {
        this.seed = seed;
        this.focus = focus;
        this.dice = new Dice(
                seed, true, focus.sizes.stream().mapToInt(Integer::intValue).toArray());
        this.exact = dice.chance(focus == Focus.PARTIAL || focus == Focus.SOFT_MASSES ? 0.5 : 0.2)
                || List.of(Focus.EXACT, Focus.WORKING_SET, Focus.LOPSIDED, Focus.FAR_SITES)
                        .contains(focus);
        this.infeasible = dice.chance(0.15);
        this.method = exact || (focus != Focus.ANY && focus != Focus.MANY_MEASURES) || dice.chance(0.85)
                ? "auto"
                : dice.chance(0.7) ? "gis" : "stacked";
        this.relativeEpsilon = exact ? 0 : dice.logUniform(-6, 3);
    }

    /** Throws an AssertionError that names the seed and the problem if any check fails. */
    public Outcome run() {
        try {
            family().run();
            return Outcome.SOLVED;
        } catch (InfeasibleException refusal) {
            check(problem.contains("contradiction"), "called infeasible: " + refusal.getMessage());
            return Outcome.PROVED_INFEASIBLE;
        } catch (NotConvergedException unfinished) {
            boolean slow = !method.equals("auto") && unfinished.getStatus() == Status.ITERATION_LIMIT;
            check(slow && !problem.contains("contradiction"), unfinished.getMessage());
            Trial again = new Trial(seed, focus);
            again.method = "auto";
            again.run();
            return Outcome.OUT_OF_SWEEPS;
        } catch (RuntimeException crash) {
            throw new AssertionError(this + ": " + crash, crash);
        }
    }

    @Override
    public String toString() {
        return "seed " + seed + " (" + method + ", epsilon " + (float) relativeEpsilon + " of the range, " + problem
                + ")";
    }

    /** Draws the kind of problem. One that is listed several times is as much more likely. */
    private Runnable family() {
        List<Runnable> kinds = new ArrayList<>();
        switch (focus) {
            case MANY_MEASURES -> kinds.add(this::barycenter);
            case WORKING_SET, LOPSIDED -> kinds.add(this::transport);
            case PARTIAL -> kinds.add(this::partial);
            case FAR_SITES -> kinds.add(this::farSites);
            case SOFT_MASSES -> kinds.add(this::softExpectation);
            case ALL_WORDS -> {
                kinds.addAll(List.of(this::unbalancedBarycenter, this::raking));
                kinds.addAll(Collections.nCopies(6, this::transport));
            }
            case ANY, EXACT -> {
                kinds.addAll(List.of(this::weak, this::conic, this::barycenter, this::projection));
                kinds.addAll(Collections.nCopies(6, this::transport));
            }
        }
        if (focus == Focus.EXACT) {
            kinds.addAll(List.of(this::martingale, this::martingale, this::lawBounds, this::quoteBounds));
        }
        return kinds.get(kinds.size() == 1 ? 0 : dice.upTo(kinds.size()));
    }

    private void partial() {
        RandomPartial random = new RandomPartial(dice);
        double epsilon = relativeEpsilon * RandomPartial.COST_RANGE;
        TransportResult result = solve(random.builder.epsilon(epsilon), random.toString());
        double[][] plan = Judge.cells(result.getPlan());
        double allowed = 2e-8 * RandomPartial.COST_RANGE * random.mass();
        double optimum = random.optimum();
        near("the residual", random.residual(plan), 0, RESIDUAL);
        near("the cost", result.getCost(), random.cost(plan), allowed);
        atMost("the lower bound", result.getLowerBound(), optimum, allowed);
        // Entropy can pay for at most epsilon times the logarithm of the number of cells.
        double smoothing = epsilon * random.mass() * Math.log(plan.length * plan[0].length);
        near("the optimum", result.getCost(), optimum, allowed + smoothing);
    }

    private void farSites() {
        RandomSites random = new RandomSites(dice);
        TransportResult result = solve(random.builder, random.toString());
        double allowed = 1e-6 * random.optimum;
        near("the cost", result.getCost(), random.optimum, allowed);
        near("the plan's cost", random.cost(Judge.cells(result.getPlan())), random.optimum, allowed);
        near("the lower bound", result.getLowerBound(), random.optimum, allowed);
    }

    /** No plan reaches the bound, so the penalty is linear, and the same problem has it in its cost. */
    private void softExpectation() {
        double mass = dice.logUniform(-8, 8);
        double price = dice.logUniform(-2, 2);
        Measure source = measure(dice.support(dice.size(), 1)).multiply(mass);
        Measure target = measure(dice.support(dice.size(), 1)).multiply(mass);
        PairFunction cost = PairFunction.of((x, y) -> Math.pow(dice.standard(x) - dice.standard(y), 2));
        PairFunction function = PairFunction.of((x, y) -> Math.abs(dice.standard(x) - 0.7 * dice.standard(y)));
        double bound = dice.between(1, 2);
        TransportBuilder soft = Otgis.transport().from(source).to(target).cost(Cost.of(cost));
        var unused = dice.chance(0.5)
                ? soft.expectation(function).atLeast(bound)
                : soft.expectation(function).equalTo(bound);
        TransportResult result = solve(
                soft.soft(price).epsilon(relativeEpsilon), "a soft expectation at " + price + " for the mass " + mass);
        marginals(
                Arrays.stream(Judge.cells(result.getPlan()))
                        .map(row -> Arrays.stream(row).map(cell -> cell / mass).toArray())
                        .toArray(double[][]::new),
                source.normalized().getWeights(),
                target.normalized().getWeights());
        PairFunction charged =
                PairFunction.of((x, y) -> cost.apply(x, y) + price / mass * (bound - function.apply(x, y)));
        double linear = Otgis.transport()
                .from(source)
                .to(target)
                .cost(Cost.of(charged))
                .epsilon(relativeEpsilon)
                .solve()
                .getObjective();
        near("the objective", result.getObjective(), linear, 2e-8 * (price + mass * (1 + 30 * relativeEpsilon)));
    }

    private void transport() {
        RandomTransport random = new RandomTransport(dice, exact, focus == Focus.ALL_WORDS);
        if (infeasible && !random.hasFreeMass()) {
            random.contradicted(dice.logUniform(-5, -1));
        }
        String kernel = List.of("auto", "dense", "lazy", "fft", "separable").get(dice.upTo(random.onGrids ? 5 : 3));
        kernel = kernel.equals("separable") && !random.words.contains("cost 0") ? "fft" : kernel;
        random.say("kernel " + kernel).kernel(kernel);
        double epsilon = relativeEpsilon * random.costRange;
        TransportResult result = solve(random.builder.epsilon(epsilon), random.toString());
        double[][] plan = Judge.cells(result.getPlan());
        Judge judge = new Judge(random);
        near("the residual", judge.residual(plan), 0, RESIDUAL);
        double objective = judge.objective(plan, epsilon);
        double scale = Math.max(random.mass, Judge.mass(plan))
                        * (random.costRange + 30 * epsilon + random.stiffness[0] + random.stiffness[1])
                + Math.abs(objective);
        near("the objective", result.getObjective(), objective, 1e-8 * scale);
        atMost("the objective", objective, judge.objective(random.witness, epsilon), 1e-7 * scale);
        double bound = random.sign > 0 ? result.getLowerBound() : -result.getUpperBound();
        atMost("the lower bound", bound, judge.objective(random.witness, 0), 1e-8 * scale);
        if (exact) {
            near("the bounds", result.getUpperBound(), result.getLowerBound(), 2e-8 * scale);
        }
    }

    private void martingale() {
        RandomLaws laws = new RandomLaws(dice);
        TransportBuilder builder = Otgis.transport()
                .from(laws.source)
                .to(laws.target)
                .cost(laws.payoff)
                .martingale()
                .epsilon(0);
        TransportResult result = solve(dice.chance(0.5) ? builder.maximize() : builder, laws.toString());
        double[][] plan = Judge.cells(result.getPlan());
        marginals(plan, laws.source.getWeights(), laws.target.getWeights());
        near("the drift", laws.drift(plan), 0, RESIDUAL * 2 * laws.width());
        near("the bounds", result.getUpperBound(), result.getLowerBound(), 2e-8 * laws.payoffRange());
    }

    private void lawBounds() {
        RandomLaws laws = new RandomLaws(dice);
        problem = "priceBounds of " + laws;
        hedges(
                Pricing.priceBounds()
                        .from(laws.source)
                        .to(laws.target)
                        .payoff(laws.payoff)
                        .solve(),
                laws);
    }

    private void quoteBounds() {
        RandomLaws laws = new RandomLaws(dice);
        problem = "priceBounds from quotes of " + laws;
        OptionChain chain = laws.quotes();
        double mean = laws.source.getMean();
        hedges(
                Pricing.priceBounds()
                        .quotes(chain)
                        .expiries(
                                chain.getExpiries().get(0), chain.getExpiries().get(1))
                        .forwards(mean, mean)
                        .discounts(1, 1)
                        .payoff(laws.payoff)
                        .widenQuotes()
                        .solve(),
                laws);
    }

    /** Each hedge is on its side of the payoff, and costs its bound unless a note says otherwise. */
    private void hedges(PriceBounds bounds, RandomLaws laws) {
        double range = laws.payoffRange();
        atMost("the lower bound", bounds.getLower(), bounds.getUpper(), 1e-7 * range);
        for (Hedge hedge : List.of(bounds.getSubHedge(), bounds.getSuperHedge())) {
            int sign = hedge.above() ? 1 : -1;
            for (double x : hedge.first().prices()) {
                for (double y : hedge.second().prices()) {
                    atMost(
                            "the payoff",
                            sign * laws.payoff.applyAsDouble(x, y),
                            sign * hedge.valueAt(x, y),
                            1e-9 * range);
                }
            }
            boolean noted = bounds.getNotes().stream().anyMatch(note -> note.contains("differs from the bound"));
            near(
                    "a hedge's price",
                    hedge.price(),
                    hedge.above() ? bounds.getUpper() : bounds.getLower(),
                    (noted ? 1e-4 : 1e-6) * Math.max(range, Math.abs(hedge.price())));
        }
    }

    private void weak() {
        int dimension = dice.chance(0.2) ? 2 : 1;
        Measure source = measure(dice.support(dice.size(), dimension));
        Measure target = measure(dice.support(dice.size(), dimension));
        boolean squared = dice.chance(0.7);
        double range = Math.pow(dice.length(), squared ? 2 : 1);
        var builder = Otgis.weakTransport().from(source).to(infeasible ? target.multiply(1.001) : target);
        WeakResult result = solve(
                builder.cost(squared ? Cost.SQUARED_DISTANCE : Cost.DISTANCE).epsilon(relativeEpsilon * range),
                "weak " + source.getSupport() + " to " + target.getSupport() + (infeasible ? ", contradiction" : ""));
        double[][] plan = Judge.cells(result.getPlan());
        double[][] auxiliary = Judge.cells(result.getAuxiliaryPlan());
        marginals(plan, source.getWeights(), target.getWeights());
        double[] y = target.getSupport().coordinates(0);
        double apart = IntStream.range(0, plan.length)
                .mapToDouble(i -> Math.abs(IntStream.range(0, y.length)
                        .mapToDouble(j -> (plan[i][j] - auxiliary[i][j]) * (y[j] - y[0]))
                        .sum()))
                .sum();
        near("the means", apart, 0, 3 * RESIDUAL * dice.length());
        atMost("the cost", result.getCost(), result.getRelaxedCost(), 1e-8 * range);
    }

    private void conic() {
        Support points = Support.points(IntStream.range(0, 1 + dice.upTo(6))
                .mapToDouble(i -> dice.between(0, 3))
                .toArray());
        double[] levels =
                IntStream.rangeClosed(0, 1 + dice.upTo(5)).asDoubleStream().toArray();
        double unit = dice.logUniform(-2, 2);
        double room = unit * (levels.length - 1);
        Measure source = measure(points).multiply(room * (dice.chance(0.2) ? 1 : dice.between(0.05, 1)));
        Measure target = measure(points).multiply(room * (infeasible ? 1.001 : dice.between(0.05, 1)));
        var builder = Otgis.conicTransport().from(source).to(target).unit(unit).levels(levels);
        ConicResult result = solve(
                builder.cost(ConicCost.HELLINGER_KANTOROVICH).epsilon(relativeEpsilon * room),
                "conic " + points + ", " + levels.length + " levels" + (infeasible ? ", contradiction" : ""));
        double[][] lifted = Judge.cells(result.getLiftedPlan());
        near("the mass", Judge.mass(lifted), 1, RESIDUAL);
        for (int i = 0; i < points.getSize(); i++) {
            int first = i * levels.length;
            double held = IntStream.range(0, levels.length)
                    .mapToDouble(
                            k -> k * unit * Arrays.stream(lifted[first + k]).sum())
                    .sum();
            near("a source weight", held, source.weight(i), RESIDUAL * room);
        }
    }

    private void barycenter() {
        int side = 1 + dice.upTo(7);
        boolean square = dice.chance(0.3);
        Support grid = square ? Support.product(dice.grid(side), dice.grid(side)) : dice.grid(dice.size());
        List<Measure> parts = new ArrayList<>();
        IntStream.rangeClosed(0, focus == Focus.MANY_MEASURES ? 4 + dice.upTo(26) : dice.upTo(4))
                .forEach(k -> parts.add(measure(grid)));
        double[] shares = parts.stream()
                .mapToDouble(part -> dice.chance(0.1) ? dice.logUniform(-4, 0) : dice.between(0.1, 1))
                .toArray();
        String kernel = List.of("auto", "lazy", "fft", "separable").get(dice.upTo(4));
        BarycenterBuilder builder =
                Otgis.barycenter().of(parts, shares).cost(Cost.SQUARED_DISTANCE).kernel(kernel);
        Measure witness = measure(grid);
        boolean constrained = !square && (infeasible || dice.chance(0.5));
        if (constrained) {
            builder.mean(witness.getMean());
            builder.variance(infeasible ? 0.26 * dice.length() * dice.length() : witness.getVariance());
        }
        BarycenterResult result = solve(
                builder.epsilon(relativeEpsilon * dice.length() * dice.length()),
                "barycenter of " + parts.size() + " on " + grid + ", " + kernel
                        + (!constrained ? "" : infeasible ? ", contradiction" : ", moments"));
        for (int k = 0; k < parts.size(); k++) {
            marginals(
                    Judge.cells(result.getPlans().get(k)),
                    parts.get(k).getWeights(),
                    result.getMeasure().getWeights());
        }
        if (constrained) {
            near("the mean", result.getMeasure().getMean(), witness.getMean(), RESIDUAL * dice.length());
        }
    }

    /** Measures in one and two dimensions with a cost each. Relaxed, each row's mass follows from its potential. */
    private void unbalancedBarycenter() {
        Support grid = dice.grid(dice.size());
        List<Measure> parts = new ArrayList<>();
        List<Cost> costs = new ArrayList<>();
        for (int k = dice.upTo(8); k >= 0; k--) {
            int axis = dice.upTo(2);
            parts.add(measure(dice.support(dice.size(), axis + 1)).multiply(exact ? 1 : dice.logUniform(-1, 1)));
            costs.add(Cost.of(PairFunction.of((x, y) -> Math.pow((x[axis] - y[0]) / dice.length(), 2))));
        }
        double stiffness = exact ? Double.POSITIVE_INFINITY : dice.logUniform(-1, 2);
        BarycenterBuilder builder =
                Otgis.barycenter().of(parts).on(grid).costs(costs).relaxSource(stiffness);
        Measure witness = measure(grid);
        boolean constrained = infeasible || dice.chance(0.5);
        if (constrained) {
            builder.mean(witness.getMean())
                    .variance(infeasible ? 0.26 * dice.length() * dice.length() : witness.getVariance());
        }
        BarycenterResult result = solve(
                builder.epsilon(relativeEpsilon),
                "barycenter of " + parts.size() + " with costs, relaxed by " + stiffness
                        + (infeasible ? ", contradiction" : ""));
        Measure found = result.getMeasure();
        for (int k = 0; k < parts.size(); k++) {
            double[][] plan = Judge.cells(result.getPlans().get(k));
            Arrays.stream(plan).forEach(row -> Arrays.setAll(row, j -> row[j] / found.getMass()));
            double[] rows = Arrays.stream(plan)
                    .mapToDouble(row -> Arrays.stream(row).sum())
                    .toArray();
            marginals(
                    plan,
                    exact ? parts.get(k).getWeights() : rows,
                    found.normalized().getWeights());
        }
        if (constrained) {
            near("the mean", found.getMean(), witness.getMean(), RESIDUAL * dice.length());
        }
    }

    /** A projection in counts, under bands about a witness's totals. */
    private void raking() {
        double mass = dice.logUniform(-3, 6);
        double[] witness = Arrays.stream(dice.weights(1 + dice.size()))
                .map(weight -> weight * mass)
                .toArray();
        double[] prior =
                Arrays.stream(witness).map(unused -> dice.logUniform(-3, 1)).toArray();
        double[][] matrix = new double[1 + dice.upTo(witness.length + 1)][witness.length];
        double[] low = new double[matrix.length];
        double[] high = new double[matrix.length];
        for (int t = 0; t < matrix.length; t++) {
            Arrays.setAll(matrix[t], j -> dice.chance(0.5) ? dice.between(-1, 1) : 0);
            double total = Rule.sum(new double[][] {matrix[t]}, new double[][] {witness});
            low[t] = t > 0 && dice.chance(0.3)
                    ? Double.NEGATIVE_INFINITY
                    : total - (dice.chance(0.3) ? 0 : mass * dice.between(0, 0.1));
            high[t] = dice.chance(0.3)
                    ? Double.POSITIVE_INFINITY
                    : total + (dice.chance(0.3) ? 0 : mass * dice.between(0, 0.1));
        }
        ProjectionBuilder builder =
                Otgis.projection().prior(prior).mass(mass).constraint(matrix).between(low, high);
        if (infeasible) {
            builder.constraint(new double[][] {matrix[0]}).atMost(low[0] - mass * dice.logUniform(-5, -1));
        }
        double[] weights = solve(
                        builder,
                        "raking " + matrix.length + " x " + witness.length + (infeasible ? ", contradiction" : ""))
                .getWeights();
        near("the mass", Arrays.stream(weights).sum(), mass, RESIDUAL * mass);
        for (int t = 0; t < matrix.length; t++) {
            near(
                    "a band",
                    new Rule("", new double[][] {matrix[t]}, low[t], high[t], mass).violation(new double[][] {weights}),
                    0,
                    RESIDUAL);
        }
        atMost("the divergence", divergence(weights, prior), divergence(witness, prior), 1e-5 * mass);
    }

    private void projection() {
        double[] witness = dice.weights(1 + dice.size());
        double[] prior = Arrays.stream(witness)
                .map(w -> w == 0 && dice.chance(0.5) ? 0 : dice.logUniform(dice.chance(0.1) ? -200 : -3, 1))
                .toArray();
        double[][] matrix = new double[1 + dice.upTo(witness.length + 1)][witness.length];
        double filled = dice.between(0.1, 1);
        double least = dice.chance(0.5) ? 0 : -1;
        Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, j -> dice.chance(filled) ? dice.between(least, 1) : 0));
        double[] values = Arrays.stream(matrix)
                .mapToDouble(row -> Rule.sum(new double[][] {row}, new double[][] {witness}))
                .toArray();
        ProjectionBuilder builder = Otgis.projection().prior(prior).constraint(matrix, values);
        if (infeasible || dice.chance(0.3)) {
            builder.constraint(new double[][] {matrix[0]}, values[0] + (infeasible ? dice.logUniform(-5, -1) : 0));
        }
        double[] weights = solve(
                        builder,
                        "projection " + matrix.length + " x " + witness.length + (infeasible ? ", contradiction" : ""))
                .getWeights();
        near("the mass", Arrays.stream(weights).sum(), 1, RESIDUAL);
        for (int t = 0; t < values.length; t++) {
            near("an equation", Rule.sum(new double[][] {matrix[t]}, new double[][] {weights}), values[t], RESIDUAL);
        }
        atMost("the divergence", divergence(weights, prior), divergence(witness, prior), 1e-5);
    }

    private <R extends Result> R solve(ProblemBuilder<?, R> builder, String description) {
        problem = description;
        builder.method(method);
        if (!method.equals("auto")) {
            builder.maxIterations(SWEEPS);
        }
        R result = builder.solve();
        steps = method.equals("auto") ? result.getIterations() : 0;
        check(!problem.contains("contradiction"), "solved, though infeasible");
        atMost("the bounds", result.getLowerBound(), result.getUpperBound(), 0);
        check(Double.isFinite(result.getCost() + result.getObjective()), "the cost or objective is not finite");
        result.getConstraints()
                .forEach(each -> check(
                        !Double.isNaN(each.getValue() + each.getViolation() + each.getMultiplier()), "NaN in " + each));
        return result;
    }

    private Measure measure(Support support) {
        return Measure.of(support, dice.weights(support.getSize()));
    }

    private void marginals(double[][] plan, double[] source, double[] target) {
        near(
                "the source",
                IntStream.range(0, source.length)
                        .mapToDouble(i -> Math.abs(Arrays.stream(plan[i]).sum() - source[i]))
                        .sum(),
                0,
                RESIDUAL);
        near(
                "the target",
                IntStream.range(0, target.length)
                        .mapToDouble(j -> Math.abs(
                                Arrays.stream(plan).mapToDouble(row -> row[j]).sum() - target[j]))
                        .sum(),
                0,
                RESIDUAL);
    }

    private static double divergence(double[] weights, double[] prior) {
        return IntStream.range(0, prior.length)
                .mapToDouble(j -> weights[j] == 0 ? 0 : weights[j] * (Math.log(weights[j]) - Math.log(prior[j])))
                .sum();
    }

    private void near(String what, double found, double wanted, double tolerance) {
        check(
                Math.abs(found - wanted) <= tolerance,
                what + ": " + found + " is not within " + tolerance + " of " + wanted);
    }

    private void atMost(String what, double found, double limit, double tolerance) {
        check(found <= limit + tolerance, what + ": " + found + " is more than " + tolerance + " above " + limit);
    }

    private void check(boolean holds, String complaint) {
        if (!holds) {
            throw new AssertionError(this + ": " + complaint);
        }
    }
}
