package otgis.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.Cost;
import otgis.Otgis;
import otgis.TransportBuilder;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.Support;

/**
 * Transport at epsilon 0 within a few sites that lie far apart. Each site has the same mass on both sides, so none crosses,
 * and the optimum is the sum of the sites' own, in which no cost is large.
 */
final class RandomSites {
    /** Coordinates are multiples of this, so that a site keeps its shape exactly wherever it lies. */
    private static final double STEP = 0x1p-12;

    /** What is asked beside the marginals. */
    private enum Rule {
        NONE,
        MARTINGALE,
        /** An expectation that every plan meets, which only changes the method. */
        IDLE
    }

    private record Side(List<double[]> points, List<Double> weights) {
        Side() {
            this(new ArrayList<>(), new ArrayList<>());
        }

        void add(double[] point, double weight) {
            points.add(point);
            weights.add(weight);
        }

        void addMoved(Side site, double offset) {
            site.points.forEach(point ->
                    points.add(Arrays.stream(point).map(v -> v + offset).toArray()));
            weights.addAll(site.weights);
        }

        Measure measure() {
            return Measure.of(
                    Support.points(points.toArray(double[][]::new)),
                    weights.stream().mapToDouble(Double::doubleValue).toArray());
        }
    }

    final TransportBuilder builder;
    final double mass;
    double optimum;
    private final Side source = new Side();
    private final Side target = new Side();
    private final Dice dice;
    private final int dimension;
    private final boolean squared;
    private final Rule rule;
    private final String description;

    RandomSites(Dice dice) {
        this.dice = dice;
        rule = List.of(Rule.NONE, Rule.NONE, Rule.MARTINGALE, Rule.IDLE).get(dice.upTo(4));
        dimension = rule == Rule.MARTINGALE ? 1 : List.of(1, 2, 2, 3, 7).get(dice.upTo(5));
        squared = dice.chance(0.7);
        double unit = dice.chance(0.5) ? 1 : dice.logUniform(-6, 6);
        double apart = Math.rint(dice.logUniform(1, 9));
        int sites = 2 + dice.upTo(3);
        for (int site = 0; site < sites; site++) {
            addSite(site * apart, unit * dice.between(0.1, 1), site > 0 && dice.chance(0.4));
        }
        mass = source.measure().getMass();
        boolean table = dice.chance(0.25);
        builder = problem(source, target, table);
        if (rule == Rule.IDLE) {
            builder.expectation(PairFunction.of((x, y) -> Math.sin(x[0] - y[0])))
                    .atMost(0.99);
        }
        description = sites + " sites " + apart + " apart in " + dimension + ", " + source.points.size() + " x "
                + target.points.size() + (squared ? ", squared" : "") + (table ? ", table, " : ", ") + rule;
    }

    /** What a plan costs, summed from its cells. */
    double cost(double[][] plan) {
        double cost = 0;
        for (int i = 0; i < plan.length; i++) {
            for (int j = 0; j < plan[i].length; j++) {
                cost += plan[i][j] * between(source.points.get(i), target.points.get(j));
            }
        }
        return cost;
    }

    @Override
    public String toString() {
        return description;
    }

    private void addSite(double offset, double siteMass, boolean onePoint) {
        Side from = new Side();
        Side to = new Side();
        int rows = onePoint ? 1 : 2 + dice.upTo(25);
        for (int i = 0; i < rows; i++) {
            from.add(point(), siteMass / rows);
        }
        if (rule == Rule.MARTINGALE) {
            for (double[] point : from.points) {
                double spread = STEP * (1 + dice.upTo(2000));
                to.add(new double[] {point[0] - spread}, siteMass / rows / 2);
                to.add(new double[] {point[0] + spread}, siteMass / rows / 2);
            }
        } else {
            int columns = onePoint || dice.chance(0.5) ? rows : 2 + dice.upTo(25);
            for (int j = 0; j < columns; j++) {
                to.add(point(), siteMass / columns);
            }
        }
        optimum += problem(from, to, true).solve().getCost();
        source.addMoved(from, offset);
        target.addMoved(to, offset);
    }

    private double[] point() {
        double[] point = new double[dimension];
        Arrays.setAll(point, axis -> STEP * dice.upTo(4096));
        return point;
    }

    private TransportBuilder problem(Side from, Side to, boolean table) {
        Cost named = squared ? Cost.SQUARED_DISTANCE : Cost.DISTANCE;
        TransportBuilder problem = Otgis.transport()
                .from(from.measure())
                .to(to.measure())
                .cost(table ? Cost.of(PairFunction.of(this::between)) : named)
                .epsilon(0);
        return rule == Rule.MARTINGALE ? problem.martingale() : problem;
    }

    private double between(double[] x, double[] y) {
        double sum = 0;
        for (int axis = 0; axis < x.length; axis++) {
            sum += (x[axis] - y[axis]) * (x[axis] - y[axis]);
        }
        return squared ? sum : Math.sqrt(sum);
    }
}
