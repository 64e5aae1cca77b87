package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import otgis.error.BadInputException;
import otgis.formulation.paths.ForwardPass;
import otgis.measure.PathFunction;
import otgis.measure.StepFunction;
import otgis.numeric.Text;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.grid.StatisticGrids;
import otgis.pricing.trade.Trade;
import otgis.result.NotConvergedException;
import otgis.result.PathResult;
import otgis.result.Status;

/** The mean of a payoff under a calibrated model, which is a Markov chain in the price. */
public final class ModelPricing {
    /** Statistics stay exact up to this many moves, which take a second or two. */
    private static final double MOST_EXACT_MOVES = 2e7;
    /** Beyond that, the statistics' grids have about so many points together. */
    private static final double VALUES = 120;

    private static final int FEWEST_VALUES = 16;

    private final PathResult paths;
    private final double[][][] points;
    private final double[] grid;
    private final double[] variances;

    public ModelPricing(GridMarket market, PathResult paths) {
        this.paths = paths;
        this.points = market.points();
        this.grid = market.grid();
        this.variances = market.market().stepVariances();
    }

    /** @param dates the numbers of the dates that the payoff sees, rising */
    public double expectation(Trade payoff, int[] dates, Consumer<String> notes) {
        double[][][] seen = Arrays.stream(dates).mapToObj(date -> points[date]).toArray(double[][][]::new);
        double[][][] steps = new double[dates.length][][];
        Arrays.setAll(
                steps,
                k -> k == 0 ? new double[][] {paths.law(dates[0]).getWeights()} : conditional(dates[k - 1], dates[k]));
        double mean = 0;
        StepFunction eachStep = payoff.eachStep();
        for (int k = 1; k < dates.length && eachStep != null; k++) {
            mean += ofStep(eachStep, k - 1, paths.law(dates[k - 1]).getWeights(), steps[k], seen);
        }
        PathFunction function = payoff.atEnd();
        if (function == null) {
            return mean;
        }
        int statistics = function.getStatistics().size();
        if (statistics > 0
                && ForwardPass.moves(function, seen, MOST_EXACT_MOVES, ModelPricing::checkpoint) > MOST_EXACT_MOVES) {
            double[] deviations = new double[dates.length];
            Arrays.setAll(deviations, k -> Math.sqrt(FAST.sum(variances, k == 0 ? 0 : dates[k - 1] + 1, dates[k] + 1)));
            StatisticGrids grids = new StatisticGrids(seen, grid, deviations);
            long many = function.getStatistics().stream()
                    .filter(each -> grids.fewValues(each) == 0)
                    .count();
            function =
                    grids.gridded(function, (int) Math.max(FEWEST_VALUES, Math.pow(VALUES, 1.0 / Math.max(1, many))));
        }
        return mean
                + ForwardPass.expectation(
                        function, seen, (date, point) -> steps[date][point], ModelPricing::checkpoint, notes);
    }

    private static double ofStep(
            StepFunction function, int date, double[] masses, double[][] conditional, double[][][] seen) {
        double mean = 0;
        for (int i = 0; i < masses.length; i++) {
            checkpoint();
            for (int j = 0; j < masses.length; j++) {
                double mass = masses[i] * conditional[i][j];
                double value = mass > 0 ? function.apply(date, seen[date][i].clone(), seen[date + 1][j].clone()) : 0;
                if (!Double.isFinite(value)) {
                    throw new BadInputException("the payoff is " + Text.fault(value) + " for the step from "
                            + Text.point(seen[date][i]) + " to " + Text.point(seen[date + 1][j]));
                }
                mean += mass * value;
            }
        }
        return mean;
    }

    /** The law on a later date, given each point of an earlier one. */
    private double[][] conditional(int from, int to) {
        DMatrixRMaj joint = paths.plan(from).toMatrix();
        for (int date = from + 1; date < to; date++) {
            joint = CommonOps_DDRM.mult(
                    joint, withRowsOfMassOne(paths.plan(date).toMatrix()), null);
        }
        return withRowsOfMassOne(joint).get2DData();
    }

    private static DMatrixRMaj withRowsOfMassOne(DMatrixRMaj matrix) {
        for (int from = 0; from < matrix.getNumElements(); from += matrix.numCols) {
            double mass = FAST.sum(matrix.data, from, from + matrix.numCols);
            FAST.affine(
                    mass > Double.MIN_NORMAL ? 1 / mass : 0, matrix.data, 0, matrix.data, from, from + matrix.numCols);
        }
        return matrix;
    }

    private static void checkpoint() {
        if (Thread.currentThread().isInterrupted()) {
            throw new NotConvergedException("the model's price was interrupted", Status.INTERRUPTED, null);
        }
    }
}
