package otgis.pricing.bounds;

import java.util.List;
import otgis.pricing.Hedge;

/** One bound's solve on a grid, whose hedge holds on every path of that grid. */
interface GridOptimum extends Optimum {
    /** The mass at each point of the grid, summed over the dates. */
    double[] masses();

    /** The hedge of these options, with the cash and the forwards that complete it on the grid. */
    Hedge hedge(List<Hedge.Position> positions);
}
