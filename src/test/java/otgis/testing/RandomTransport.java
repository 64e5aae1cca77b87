package otgis.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import otgis.Cost;
import otgis.Expectation;
import otgis.Otgis;
import otgis.TransportBuilder;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.PointFunction;
import otgis.measure.Support;

/**
 * A transport problem with a random mix of constraints, all read off one random plan so that it is feasible. It keeps its
 * own copy of the mathematics, for checks that owe nothing to the solver.
 */
public final class RandomTransport {
    private static final double INF = Double.POSITIVE_INFINITY;

    public final TransportBuilder builder = Otgis.transport();
    final List<Rule> rules = new ArrayList<>();
    final List<String> words = new ArrayList<>();
    final double[][] witness;
    /** What is minimised: negated under maximize(). */
    final double[][] cost;

    final int rows;
    final int columns;
    final double mass;
    /** The KL penalties' weights, source and target; 0 for none. */
    final double[] stiffness = new double[2];

    final double[][] marginals = new double[2][];
    /** Each cell's capacity and prior; empty for none. */
    double[][] capacity = {};

    double[][] prior = {};

    /** Rules that may be missed, at {@code softPrice} for each unit of their sums. */
    final List<Rule> softRules = new ArrayList<>();

    double softPrice;
    double costRange;
    int sign = 1;
    boolean namedCost;
    boolean onGrids;
    boolean hugeCosts;

    private final Dice dice;
    private final boolean allWords;
    private final Support source;
    private final Support target;

    /** @param linear whether to leave out the penalties, which epsilon 0 cannot take */
    public RandomTransport(Dice dice, boolean linear) {
        this(dice, linear, false);
    }

    /** @param allWords whether to draw also a capacity, a prior, a soft conditional constraint and the rarer named costs */
    public RandomTransport(Dice dice, boolean linear, boolean allWords) {
        this.allWords = allWords;
        this.dice = dice;
        int dimension = dice.chance(0.2) ? 2 : 1;
        boolean drifts = dice.chance(0.35);
        onGrids = !drifts && dimension == 1 && dice.chance(0.25);
        rows = dice.size();
        columns = onGrids ? rows : dice.size();
        target = onGrids ? dice.grid(columns) : dice.support(columns, dimension);
        // With both marginals free the mass is 1.
        int[] ends = {dice.upTo(10), dice.upTo(10)};
        boolean partial = dice.chance(0.12);
        mass = (partial || ends[0] < 8 || ends[1] < 8) && dice.odd(0.2) ? dice.logUniform(-6, 6) : 1;
        witness = dice.plan(rows, columns);
        Arrays.stream(witness).forEach(row -> Arrays.setAll(row, j -> row[j] * mass));
        int drift = dice.upTo(4) % 3;
        source =
                drifts ? means(drift == 0 ? 0 : drift == 1 ? -1 : 1) : onGrids ? target : dice.support(rows, dimension);
        cost = new double[rows][columns];
        chooseCost();
        for (int side = 0; side < 2; side++) {
            chooseEnd(side, ends[side] >= 8, ends[side] == 7 && !linear, partial);
        }
        if (partial) {
            say("partial").partial(mass);
        }
        if (partial || (stiffness[0] == 0 && stiffness[1] == 0)) {
            rules.add(new Rule("mass", cells((x, y) -> 1), mass, mass, 1));
        }
        if (drifts) {
            addDrift(drift);
        }
        for (int count = dice.chance(0.3) ? 0 : dice.upTo(5); count > 0; count--) {
            addExpectation();
        }
        if (dimension == 1 && dice.chance(0.15)) {
            addMeanAndVariance();
        }
        if (allWords && dice.chance(0.6)) {
            addCapacity();
        }
        if (allWords && dice.chance(0.3)) {
            addPrior();
        }
        if (allWords && !hasFreeMass() && dice.chance(0.4)) {
            addSoftConditional(drifts);
        }
    }

    /** Adds three bounds that contradict each other, named "a", "b" and "c". */
    public RandomTransport contradicted(double margin) {
        ToDoubleBiFunction<double[], double[]> first = (x, y) -> Math.sin(3 * dice.standard(y));
        ToDoubleBiFunction<double[], double[]> second = (x, y) -> dice.standard(x) * dice.standard(y);
        double a = Rule.sum(cells(first), witness) / mass;
        double b = Rule.sum(cells(second), witness) / mass;
        say("contradiction " + margin)
                .targetExpectation(PointFunction.of(y -> first.applyAsDouble(y, y)))
                .atLeast(a)
                .named("a");
        builder.expectation(PairFunction.of(second)).atLeast(b).named("b");
        builder.expectation(PairFunction.of((x, y) -> first.applyAsDouble(x, y) + second.applyAsDouble(x, y)))
                .atMost(a + b - margin)
                .named("c");
        return this;
    }

    boolean hasFreeMass() {
        return rules.stream().noneMatch(rule -> rule.group().equals("mass"));
    }

    @Override
    public String toString() {
        return rows + " x " + columns + " in " + target.getDimension() + " " + words;
    }

    TransportBuilder say(String word) {
        words.add(word);
        return builder;
    }

    /** The witness's conditional means, some of them pushed to one side. */
    private Support means(int push) {
        double[][] points = new double[rows][target.getDimension()];
        for (int i = 0; i < rows; i++) {
            double[] row = witness[i];
            double total = Arrays.stream(row).sum();
            double offset = dice.chance(0.5) ? push * dice.between(0, 0.2) * dice.length() : 0;
            Arrays.setAll(
                    points[i],
                    axis -> offset
                            + IntStream.range(0, columns)
                                    .mapToDouble(j ->
                                            (total > 0 ? row[j] / total : 1.0 / columns) * target.coordinate(j, axis))
                                    .sum());
        }
        return Support.points(points);
    }

    private void chooseCost() {
        int kind = dice.upTo(onGrids ? 2 : 5);
        namedCost = kind < 2;
        boolean rare = allWords && namedCost && !onGrids;
        boolean cosine =
                rare && kind == 0 && target.getDimension() > 1 && Math.abs(target.coordinate(0, 0)) < 2 * dice.length();
        double factor = dice.odd(0.2) ? dice.logUniform(-6, 6) : 1;
        double offset = dice.odd(0.2) ? factor * dice.between(-1000, 1000) : 0;
        ToDoubleBiFunction<double[], double[]> squared = (x, y) -> IntStream.range(0, x.length)
                .mapToDouble(k -> (x[k] - y[k]) * (x[k] - y[k]))
                .sum();
        double[][] values = switch (kind) {
            case 0 -> cells(cosine ? RandomTransport::cosineDistance : squared);
            case 1 ->
                cells((x, y) -> rare
                        ? IntStream.range(0, x.length)
                                .mapToDouble(k -> Math.abs(x[k] - y[k]))
                                .sum()
                        : Math.sqrt(squared.applyAsDouble(x, y)));
            case 2 -> cells((x, y) -> offset + factor * Math.exp(dice.standard(y) - dice.standard(x)));
            default -> cells((x, y) -> offset + factor * (kind == 3 ? dice.between(0, 1) : dice.upTo(3)));
        };
        costRange = Math.max(
                Rule.range(values),
                cosine ? 1e-3 : namedCost ? 1e-3 * Math.pow(dice.length(), 2 - kind) : 1e-3 * factor);
        sign = !onGrids && dice.chance(0.15) ? -1 : 1;
        double never = sign < 0 || dice.chance(0.6) ? INF : costRange * dice.logUniform(12, 200);
        boolean forbids = !namedCost && dice.odd(0.4);
        hugeCosts = forbids && never < INF;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                values[i][j] = forbids && witness[i][j] == 0 && dice.chance(0.7) ? never : values[i][j];
                cost[i][j] = values[i][j] == INF ? INF : sign * values[i][j];
            }
        }
        say("cost " + kind + (forbids ? " never " + never : ""))
                .cost(
                        kind == 0
                                ? cosine ? Cost.COSINE_DISTANCE : Cost.SQUARED_DISTANCE
                                : kind == 1 ? rare ? Cost.MANHATTAN_DISTANCE : Cost.DISTANCE : Cost.of(values));
        if (sign < 0) {
            say("maximize").maximize();
        }
    }

    private void chooseEnd(int side, boolean free, boolean relaxed, boolean capped) {
        Support support = side == 0 ? source : target;
        double[] weights = new double[support.getSize()];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                weights[side == 0 ? i : j] += witness[i][j];
            }
        }
        Arrays.setAll(weights, k -> weights[k] * ((relaxed || capped) && dice.chance(0.8) ? dice.between(1, 3) : 1));
        marginals[side] = weights;
        say((side == 0 ? "from " : "to ") + (free ? "free" : relaxed ? "relaxed" : "measure"));
        if (free) {
            var unused = side == 0 ? builder.from(support) : builder.to(support);
            return;
        }
        var unused = side == 0 ? builder.from(Measure.of(support, weights)) : builder.to(Measure.of(support, weights));
        if (relaxed) {
            // A penalty far under the costs' own size would make or destroy mass by factors that no double holds.
            double size = Arrays.stream(cost)
                    .flatMapToDouble(Arrays::stream)
                    .filter(c -> Math.abs(c) < 1e8 * costRange)
                    .map(Math::abs)
                    .max()
                    .orElse(0);
            stiffness[side] = Math.max(size, costRange) * dice.logUniform(-1, 2);
            unused = side == 0 ? builder.relaxSource(stiffness[0]) : builder.relaxTarget(stiffness[1]);
        }
        for (int k = 0; k < weights.length; k++) {
            // Equal rows are one array, or a large problem's rules would not fit in memory.
            double[][] indicator = new double[rows][];
            Arrays.fill(indicator, new double[columns]);
            if (side == 0) {
                indicator[k] = new double[columns];
                Arrays.fill(indicator[k], 1);
            } else {
                indicator[0][k] = 1;
            }
            if (!relaxed || weights[k] == 0) {
                rules.add(new Rule("end " + side, indicator, capped ? -INF : weights[k], weights[k], 1));
            }
        }
    }

    private void addDrift(int kind) {
        say("drift " + kind);
        var unused = kind == 0 ? builder.martingale() : kind == 1 ? builder.submartingale() : builder.supermartingale();
        for (int each = 0; each < target.getDimension(); each++) {
            int axis = each;
            addInEachRow(
                    "drift " + axis, cells((x, y) -> y[axis] - x[axis]), kind == 2 ? -INF : 0, kind == 1 ? INF : 0);
        }
    }

    private static double cosineDistance(double[] x, double[] y) {
        return 1 - Math.cos(Math.atan2(x[1], x[0]) - Math.atan2(y[1], y[0]));
    }

    /** One number, or a matrix. A hostile one has cells that the witness fills to the brim. */
    private void addCapacity() {
        double heaviest =
                Arrays.stream(witness).flatMapToDouble(Arrays::stream).max().orElseThrow();
        double level = heaviest * (dice.odd(0.2) ? 1 : dice.between(1.01, 2));
        boolean constant = dice.chance(0.35);
        double brimming = dice.odd(0.2) ? dice.between(0, 1) : 0;
        double unlimited = dice.chance(0.3) ? 0.3 : 0;
        double floor = dice.chance(0.5) ? 0 : 0.1 * mass / rows / columns;
        capacity = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            double[] row = witness[i];
            Arrays.setAll(
                    capacity[i],
                    j -> constant
                            ? level
                            : dice.chance(unlimited)
                                    ? INF
                                    : dice.chance(brimming) ? row[j] : floor + row[j] * dice.between(1.05, 3));
        }
        say("capacity" + (constant ? " constant" : brimming > 0 ? " brimming" : ""));
        var unused = constant ? builder.capacity(level) : builder.capacity(capacity);
    }

    private void addPrior() {
        boolean zeros = dice.odd(0.3);
        prior = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            double[] row = witness[i];
            Arrays.setAll(prior[i], j -> zeros && row[j] == 0 ? 0 : mass / rows / columns * dice.logUniform(-2, 1));
        }
        say("prior").prior(prior);
    }

    /** A soft martingale or conditional expectation, which the witness need not meet. */
    private void addSoftConditional(boolean drifts) {
        boolean martingale = !drifts && dice.chance(0.5);
        int bound = martingale ? 0 : dice.upTo(4);
        double lower = martingale ? 0 : bound == 2 ? -INF : dice.between(-0.3, 0.3);
        double upper = bound == 0 ? lower : bound == 1 ? INF : Math.max(lower, -0.3) + dice.between(0.01, 0.3);
        double price = mass * costRange * dice.logUniform(-2, 2) / (martingale ? dice.length() : 1);
        ToDoubleBiFunction<double[], double[]> function = (x, y) -> Math.sin(2 * dice.standard(y)) - dice.standard(x);
        say("soft " + (martingale ? "martingale" : "bound " + bound));
        (martingale
                        ? builder.martingale()
                        : builder.conditionalExpectation(PairFunction.of(function))
                                .between(lower, upper))
                .soft(price);
        softPrice = price / mass;
        int hard = rules.size();
        for (int each = 0; each < (martingale ? target.getDimension() : 1); each++) {
            int axis = each;
            addInEachRow("soft", cells(martingale ? (x, y) -> y[axis] - x[axis] : function), lower, upper);
        }
        softRules.addAll(rules.subList(hard, rules.size()));
        rules.subList(hard, rules.size()).clear();
        costRange = Math.max(costRange, softPrice * (martingale ? dice.length() : 1));
    }

    private void addExpectation() {
        double frequency = dice.between(1, 6);
        double level = dice.between(0.2, 0.8);
        int shape = dice.upTo(4);
        boolean rare = shape == 3 && dice.chance(0.5);
        ToDoubleFunction<Double> curve = t -> shape == 0
                ? t
                : shape == 1
                        ? t * t
                        : shape == 2
                                ? Math.cos(frequency * t)
                                : (rare ? Math.abs(t - level) < 0.02 : t > level) ? 1 : 0;
        int kind = dice.upTo(4);
        ToDoubleBiFunction<double[], double[]> function = (x, y) -> curve.applyAsDouble(
                kind == 0
                        ? dice.standard(x)
                        : kind == 1 ? dice.standard(y) : Math.abs(dice.standard(y) - 0.7 * dice.standard(x)));
        double[][] values = cells(function);
        var means = IntStream.range(0, rows)
                .filter(i -> Arrays.stream(witness[i]).sum() > 0)
                .mapToDouble(i -> Rule.sum(new double[][] {values[i]}, new double[][] {witness[i]})
                        / Arrays.stream(witness[i]).sum())
                .summaryStatistics();
        double mean = Rule.sum(values, witness) / mass;
        int bound = dice.upTo(4);
        double low = (kind == 3 ? means.getMin() : mean) - (bound == 0 || dice.odd(0.3) ? 0 : dice.between(0.001, 0.1));
        double high =
                (kind == 3 ? means.getMax() : mean) + (bound == 0 || dice.odd(0.3) ? 0 : dice.between(0.001, 0.1));
        double lower = bound == 2 ? -INF : low;
        double upper = bound == 1 ? INF : high;
        say("expectation " + kind + " shape " + shape + " bound " + bound);
        for (int copies = dice.odd(0.1) ? 2 : 1; copies > 0; copies--) {
            PointFunction ofPoint = PointFunction.of(point -> function.applyAsDouble(point, point));
            Expectation<TransportBuilder> open = switch (kind) {
                case 0 -> builder.sourceExpectation(ofPoint);
                case 1 -> builder.targetExpectation(ofPoint);
                case 2 -> builder.expectation(PairFunction.of(function));
                default -> builder.conditionalExpectation(PairFunction.of(function));
            };
            open.between(lower, upper);
        }
        if (kind == 3) {
            addInEachRow("conditional " + rules.size(), values, lower, upper);
        } else {
            addMean("expectation " + rules.size(), values, lower, upper, Rule.range(values));
        }
    }

    private void addMeanAndVariance() {
        double mean = Rule.sum(cells((x, y) -> y[0]), witness) / mass;
        double[][] squares = cells((x, y) -> (y[0] - mean) * (y[0] - mean));
        double variance = Rule.sum(squares, witness) / mass;
        say("mean, variance").mean(mean).variance(variance);
        addMean("mean", cells((x, y) -> y[0]), mean, mean, Rule.range(cells((x, y) -> y[0])));
        addMean(
                "variance",
                squares,
                variance,
                variance,
                Math.max(Rule.range(squares), Rule.range(cells((x, y) -> y[0] * y[0]))));
    }

    private void addInEachRow(String group, double[][] values, double lower, double upper) {
        double unit = Math.max(Rule.range(values), 1e-5 * dice.length());
        for (int i = 0; i < rows; i++) {
            double[][] row = new double[rows][];
            Arrays.fill(row, new double[0]);
            row[i] = values[i];
            addMean(group, row, lower, upper, unit);
        }
    }

    /** Bounds a mean over the rows that are not empty arrays, in the form that holds for any mass. */
    private void addMean(String group, double[][] values, double lower, double upper, double unit) {
        for (double limit : lower == upper ? new double[] {lower} : new double[] {lower, upper}) {
            double[][] centred = new double[rows][];
            double[] zeros = new double[columns];
            Arrays.setAll(
                    centred,
                    i -> values[i].length == 0
                            ? zeros
                            : Arrays.stream(values[i])
                                    .map(value -> value - limit)
                                    .toArray());
            if (Double.isFinite(limit)) {
                rules.add(new Rule(group, centred, limit == lower ? 0 : -INF, limit == upper ? 0 : INF, unit));
            }
        }
    }

    private double[][] cells(ToDoubleBiFunction<double[], double[]> function) {
        double[][] values = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            double[] x = source.point(i);
            Arrays.setAll(values[i], j -> function.applyAsDouble(x, target.point(j)));
        }
        return values;
    }
}
