package otgis.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import otgis.Cost;
import otgis.Otgis;
import otgis.TransportBuilder;
import otgis.measure.Measure;
import otgis.measure.Support;

/**
 * Partial transport with a martingale, submartingale or supermartingale between a few points, some of which cannot move. No
 * plan is planted: ojAlgo finds the most mass that can move, and the problem asks for less, for just that, or for more.
 */
final class RandomPartial {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** Whole weights and points leave no movable mass between 0 and this. */
    private static final double NO_MASS = 1e-6;

    /** The range of the costs, roughly. */
    static final double COST_RANGE = 8;

    final TransportBuilder builder;
    final boolean feasible;

    /** What every weight is multiplied by. */
    final double unit;

    private final double[] x;
    private final double[] y;
    private final double[] supply;
    private final double[] demand;
    private final double[][] cost;

    /** The limits of a row's mean move. */
    private final double leastMove;

    private final double greatestMove;

    /** The mass that is to move, in units. */
    private final double moved;

    RandomPartial(Dice dice) {
        int most = dice.chance(0.15) ? 12 : 5;
        double shift = dice.chance(0.5) ? 0.5 : 0;
        x = wholeNumbers(dice, 1 + dice.upTo(most), -4 + shift, 9);
        y = wholeNumbers(dice, 1 + dice.upTo(most), -4, 9);
        supply = wholeNumbers(dice, x.length, 1, 6);
        demand = wholeNumbers(dice, y.length, 1, 6);
        unit = dice.chance(0.5) ? 1 : dice.logUniform(-8, 8);
        boolean named = dice.chance(0.4);
        double forbidden = dice.chance(0.7) ? 0.3 : 0;
        cost = new double[x.length][y.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < y.length; j++) {
                double drawn = dice.chance(forbidden) ? INF : dice.upTo(5);
                cost[i][j] = named ? Math.abs(y[j] - x[i]) : drawn;
            }
        }
        int drift = dice.upTo(4);
        leastMove = drift == 0 ? -INF : 0;
        greatestMove = drift == 1 ? INF : 0;
        double movable = programme(Double.NaN).getValue();
        double available =
                Math.min(Arrays.stream(supply).sum(), Arrays.stream(demand).sum());
        feasible = movable > NO_MASS && (movable > available - NO_MASS || dice.chance(0.5));
        if (feasible) {
            moved = movable * (dice.chance(0.2) ? 1 : dice.between(0.05, 1));
        } else {
            moved = movable + (available - movable) * dice.logUniform(-3, 0);
        }
        builder = Otgis.transport()
                .from(Measure.of(Support.points(x), supply).multiply(unit))
                .to(Measure.of(Support.points(y), demand).multiply(unit))
                .cost(named ? Cost.DISTANCE : Cost.of(cost))
                .partial(moved * unit);
        var unused = switch (drift) {
            case 0 -> builder.supermartingale();
            case 1 -> builder.submartingale();
            default -> builder.martingale();
        };
    }

    double mass() {
        return moved * unit;
    }

    /** The least cost, by ojAlgo. */
    double optimum() {
        return programme(moved).getValue() * unit;
    }

    /** The worst summed violation of the mass, of either side's limits and of the drift, relative to the mass. */
    double residual(double[][] plan) {
        double overRows = 0;
        double drift = 0;
        double[] columns = new double[y.length];
        for (int i = 0; i < x.length; i++) {
            double move = 0;
            for (int j = 0; j < y.length; j++) {
                columns[j] += plan[i][j];
                move += plan[i][j] * (y[j] - x[i]);
            }
            overRows += Math.max(0, Arrays.stream(plan[i]).sum() - supply[i] * unit);
            drift += Math.max(0, Math.max(leastMove - move, move - greatestMove)) / (2 * COST_RANGE);
        }
        double overColumns = IntStream.range(0, y.length)
                .mapToDouble(j -> Math.max(0, columns[j] - demand[j] * unit))
                .sum();
        double missed = Math.abs(Judge.mass(plan) - mass());
        return Math.max(Math.max(overRows, overColumns), Math.max(drift, missed)) / mass();
    }

    double cost(double[][] plan) {
        return Rule.sum(cost, plan);
    }

    @Override
    public String toString() {
        return "partial " + moved + " in units of " + unit + " from " + Arrays.toString(x) + Arrays.toString(supply)
                + " to " + Arrays.toString(y) + Arrays.toString(demand) + ", cost " + Arrays.deepToString(cost)
                + ", moves " + leastMove + " to " + greatestMove + (feasible ? "" : ", contradiction");
    }

    /** The cheapest plan of this mass; or for NaN, the heaviest plan. */
    private Optimisation.Result programme(double mass) {
        boolean heaviest = Double.isNaN(mass);
        ExpressionsBasedModel model = Judge.emptyProgramme();
        Expression total =
                heaviest ? model.addExpression() : model.addExpression().level(mass);
        Expression[] columns = new Expression[y.length];
        Arrays.setAll(columns, j -> model.addExpression().upper(demand[j]));
        for (int i = 0; i < x.length; i++) {
            Expression row = model.addExpression().upper(supply[i]);
            Expression move = model.addExpression();
            if (leastMove == 0) {
                move.lower(0);
            }
            if (greatestMove == 0) {
                move.upper(0);
            }
            for (int j = 0; j < y.length; j++) {
                boolean allowed = cost[i][j] < INF;
                Variable cell = model.addVariable().lower(0).upper(allowed ? supply[i] : 0);
                cell.weight(heaviest || !allowed ? 1 : cost[i][j]);
                total.set(cell, 1);
                row.set(cell, 1);
                columns[j].set(cell, 1);
                move.set(cell, y[j] - x[i]);
            }
        }
        Optimisation.Result result = heaviest ? model.maximise() : model.minimise();
        if (!result.getState().isOptimal()) {
            throw new IllegalStateException("ojAlgo ended as " + result.getState());
        }
        return result;
    }

    private static double[] wholeNumbers(Dice dice, int count, double least, int choices) {
        return IntStream.range(0, count)
                .mapToDouble(k -> least + dice.upTo(choices))
                .toArray();
    }
}
