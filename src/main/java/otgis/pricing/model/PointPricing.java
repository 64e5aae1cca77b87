package otgis.pricing.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import otgis.formulation.paths.ForwardPass;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.pricing.grid.StatisticGrids;

/** Means under a model on the user's grid: plain sums over its points. */
final class PointPricing extends Expectations {
    private final Consumer<String> notes;
    private final double[][] prices;

    PointPricing(Chain chain, Consumer<String> notes) {
        super(chain);
        this.notes = notes;
        this.prices = Arrays.stream(chain.points)
                .map(points ->
                        Arrays.stream(points).mapToDouble(point -> point[0]).toArray())
                .toArray(double[][]::new);
    }

    @Override
    double[] prices(int date) {
        return prices[date];
    }

    @Override
    double width(int date, int node) {
        return 0;
    }

    @Override
    double[][] rows(int date) {
        return chain.steps[date];
    }

    @Override
    double mean(int date, double[] masses, DoubleUnaryOperator function) {
        Chain.checkpoint();
        double sum = 0;
        double total = 0;
        for (int point = 0; point < masses.length; point++) {
            if (masses[point] > 0) {
                sum += masses[point] * function.applyAsDouble(prices[date][point]);
                total += masses[point];
            }
        }
        return total > 0 ? sum / total : 0;
    }

    @Override
    double ofEnd(PathFunction exact, boolean fewStates) {
        PathFunction function = exact;
        if (!fewStates && !exact.getStatistics().isEmpty() && hasTooManyMoves(exact)) {
            StatisticGrids grids = chain.statisticGrids();
            long many = exact.getStatistics().stream()
                    .filter(each -> grids.fewValues(each) == 0)
                    .count();
            function = grids.gridded(exact, KeptStatistics.shareOf(KeptStatistics.VALUES, many));
        }
        return ForwardPass.expectation(
                function, chain.points, (date, point) -> chain.steps[date][point], Chain::checkpoint, notes);
    }

    @Override
    KeptStatistics kept(List<Statistic> statistics) {
        return new KeptStatistics(chain, statistics, new double[0], statistic -> statistic);
    }

    private boolean hasTooManyMoves(PathFunction function) {
        double most = KeptStatistics.MOST_EXACT_MOVES;
        return ForwardPass.moves(function, chain.points, most, Chain::checkpoint) > most;
    }
}
