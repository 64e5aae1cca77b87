package otgis.pricing.bounds;

import org.jspecify.annotations.Nullable;
import otgis.PathsBuilder;
import otgis.TransportBuilder;
import otgis.pricing.PathBounds;
import otgis.pricing.PriceBounds;
import otgis.pricing.internal.Solving;
import otgis.result.PathResult;
import otgis.result.Result;
import otgis.result.TransportResult;

/** Which of the two bounds is sought. */
enum Side {
    LOWER,
    UPPER;

    TransportResult solve(TransportBuilder problem, Solving solving, @Nullable Result start) {
        return solving.run((this == UPPER ? problem.maximize() : problem).epsilon(solving.epsilon()), start, task());
    }

    PathResult solve(PathsBuilder problem, Solving solving, @Nullable Result start) {
        return solving.run((this == UPPER ? problem.maximize() : problem).epsilon(solving.epsilon()), start, task());
    }

    /** This side's solve of an earlier result, if it is of the kind that is solved now. */
    @Nullable
    Result start(@Nullable PriceBounds earlier, boolean overPaths, Solving solving) {
        if (earlier == null) {
            return null;
        }
        if (earlier instanceof PathBounds != overPaths) {
            solving.note("startFrom was not used, because that result has other dates.");
            return null;
        }
        if (earlier instanceof PathBounds paths) {
            return this == UPPER ? paths.getUpperPaths() : paths.getLowerPaths();
        }
        return this == UPPER ? earlier.getUpperSolve() : earlier.getLowerSolve();
    }

    private String task() {
        return this == UPPER ? "the upper bound" : "the lower bound";
    }
}
