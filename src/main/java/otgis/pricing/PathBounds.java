package otgis.pricing;

import java.time.LocalDate;
import java.util.List;
import otgis.result.PathResult;

/**
 * Price bounds over one date, or over three or more. Each bound comes from a law of paths, so it has those in place of the two
 * transport solves and plans, which it refuses.
 */
public interface PathBounds extends PriceBounds {
    @Override
    List<LocalDate> getDates();

    /** The law of prices that attains the lower bound, with each quote's value and multiplier under its contract's name. */
    PathResult getLowerPaths();

    PathResult getUpperPaths();
}
