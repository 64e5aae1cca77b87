package otgis.pricing.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.PathsBuilder;
import otgis.measure.PathFunction;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.grid.Grids;
import otgis.pricing.internal.Solving;
import otgis.result.PathResult;

/** States the martingale nearest in entropy to lognormal steps: at epsilon 1, each step costs minus its logarithm. */
public final class Calibration {
    private final double[] grid;
    private final List<Double> forwards;
    private final double[] variances;
    private final LognormalReference reference;
    private final double[] opening;
    /** The costs from the point that was asked for last; the solver asks for one point's steps in a row. */
    private double[] row = {};

    private int rowDate = -1;
    private int rowPoint;

    private Calibration(GridMarket market) {
        grid = market.grid();
        forwards = market.market().forwards();
        variances = market.market().stepVariances();
        reference = new LognormalReference(grid);
        opening = reference.costs(1, variances[0]);
    }

    /** The law of the model's prices. */
    public static PathResult solve(GridMarket market, Solving solving, @Nullable PathResult earlier) {
        PathsBuilder problem = new Calibration(market).withCosts(market.paths().epsilon(1));
        PathResult paths = market.blamingGrid(() -> solving.run(problem, earlier, "the model"));
        solving.note("This is one model among many that price these quotes, on " + Grids.describe(market.grid())
                + ". priceBounds shows how far the others' prices can lie.");
        return paths;
    }

    /** The step from today has no date to begin on, so its cost joins the next one's. */
    private PathsBuilder withCosts(PathsBuilder problem) {
        return forwards.size() == 1
                ? problem.cost(PathFunction.of(List.of(), (values, last) -> opening[point(0, last)]))
                : problem.stepCost(this::stepCost);
    }

    private double stepCost(int date, double[] from, double[] to) {
        int point = point(date, from);
        if (date != rowDate || point != rowPoint) {
            row = reference.costs(grid[point], variances[date + 1]);
            rowDate = date;
            rowPoint = point;
        }
        return row[point(date + 1, to)] + (date == 0 ? opening[point] : 0);
    }

    private int point(int date, double[] price) {
        return Grids.nearest(grid, price[0] / forwards.get(date));
    }
}
