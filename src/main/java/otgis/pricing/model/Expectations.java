package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;
import otgis.numeric.Doubles;
import otgis.numeric.Text;
import otgis.pricing.trade.Corridor;
import otgis.pricing.trade.Flows;

/** Takes means under a model over the dates of one payoff. On each date the price is at one of finitely many nodes. */
abstract sealed class Expectations permits CellPricing, PointPricing {
    final Chain chain;

    Expectations(Chain chain) {
        this.chain = chain;
    }

    /** The prices at a date's nodes, rising. */
    abstract double[] prices(int date);

    /** The length of the range of prices that a node stands for. */
    abstract double width(int date, int node);

    /** The law of a date's node, given each node of the date before. The first date has one row. */
    abstract double[][] rows(int date);

    /** The mean of a function of a date's price, given masses of its nodes that need not sum to 1. It is 0 without mass. */
    abstract double mean(int date, double[] masses, DoubleUnaryOperator function);

    /** The mean of a function of the path or of its statistics. */
    abstract double ofEnd(PathFunction function, boolean fewStates);

    /**
     * The same mean as a function of the chain, for chains on the same dates and prices whose laws differ very little from this
     * one's. It is null where that would cost as much as {@link #ofEnd} does for each.
     */
    @Nullable
    ToDoubleFunction<Chain> tangentOfEnd(PathFunction function, boolean fewStates) {
        return null;
    }

    /** How statistics are kept on the way. */
    abstract KeptStatistics kept(List<Statistic> statistics);

    /** The mean of flows that need no memory, counted only on the paths that never leave a corridor. */
    final double within(Corridor corridor, Flows flows) {
        StepFunction eachStep = flows.eachStep();
        PathFunction atEnd = flows.atEnd();
        double[][] staying = staying(corridor);
        double[] alive = {1};
        double sum = 0;
        for (int t = 0; t < chain.dates(); t++) {
            int date = t;
            Chain.checkpoint();
            if (eachStep != null && date > 0) {
                sum += ofStep(eachStep, date - 1, alive, staying[date]);
            }
            double[] arriving = arriving(date, alive);
            double[] counted = Doubles.product(arriving, staying[date]);
            if (flows.payments().stream().anyMatch(payment -> payment.date() == date)) {
                sum += sum(date, counted, price -> finite(flows.paidOn(date, price), "at the price", price));
            }
            if (atEnd != null && date + 1 == chain.dates()) {
                sum += sum(
                        date,
                        counted,
                        price -> finite(atEnd.apply(new double[][] {{price}}), "at the last price", price));
            }
            alive = Doubles.product(arriving, inside(corridor, date));
        }
        return sum;
    }

    /** The masses at a date's nodes, from those at the nodes of the date before. */
    private double[] arriving(int date, double[] leaving) {
        double[][] rows = rows(date);
        double[] masses = new double[prices(date).length];
        for (int node = 0; node < leaving.length; node++) {
            FAST.addScaled(leaving[node], rows[node], masses, 0, masses.length);
        }
        return masses;
    }

    /** For each date and node, the chance that the price is in a corridor then and on every later date. */
    private double[][] staying(Corridor corridor) {
        double[][] staying = new double[chain.dates()][];
        Arrays.setAll(staying, date -> inside(corridor, date));
        for (int date = staying.length - 1; date > 0 && !corridor.equals(Corridor.ALL); date--) {
            double[][] rows = rows(date);
            for (int node = 0; node < rows.length; node++) {
                staying[date - 1][node] *= FAST.dot(rows[node], staying[date], 0, staying[date].length);
            }
        }
        return staying;
    }

    private double[] inside(Corridor corridor, int date) {
        return Doubles.mapped(prices(date), price -> corridor.holds(price) ? 1 : 0);
    }

    /**
     * What the step from a date adds to the mean.
     *
     * @param alive the masses that leave the date's nodes
     * @param staying the share of them that counts, by the node that they reach
     */
    private double ofStep(StepFunction function, int date, double[] alive, double[] staying) {
        double[][] rows = rows(date + 1);
        double sum = 0;
        for (int node = 0; node < alive.length; node++) {
            double before = prices(date)[node];
            double[] counted = new double[staying.length];
            FAST.product(alive[node], rows[node], staying, counted, 0, counted.length);
            sum += sum(date + 1, counted, after -> paid(function, date, before, after));
        }
        return sum;
    }

    private double sum(int date, double[] masses, DoubleUnaryOperator function) {
        return Doubles.sum(masses) * mean(date, masses, function);
    }

    /** What one step pays, which must be finite. */
    static double paid(StepFunction function, int date, double before, double after) {
        double value = function.apply(date, new double[] {before}, new double[] {after});
        return Double.isFinite(value)
                ? value
                : finite(value, "for the step from " + Text.number(before) + " to", after);
    }

    /** A payoff, which is refused unless it is finite. The words and the prices say where it was met. */
    static double finite(double paid, String where, double... prices) {
        if (!Double.isFinite(paid)) {
            throw new BadInputException("the payoff is " + Text.fault(paid) + " " + where + " " + Text.point(prices));
        }
        return paid;
    }
}
