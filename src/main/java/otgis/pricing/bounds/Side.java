package otgis.pricing.bounds;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import otgis.PathsBuilder;
import otgis.TransportBuilder;
import otgis.formulation.paths.PathOutcome;
import otgis.numeric.Workers;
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

    /**
     * Does some work for the lower and the upper bound, and keeps their notes in that order.
     *
     * @param together whether they may run at once. A function of the user's may not be safe for that
     */
    static <T> List<T> both(boolean together, Solving solving, BiFunction<Side, Solving, T> work) {
        boolean parallel = together
                && !solving.has("stopWhen")
                && solving.value("threads", Runtime.getRuntime().availableProcessors()) > 1;
        List<Solving> asides = List.of(solving.aside(), solving.aside());
        Map<Side, T> results = Collections.synchronizedMap(new TreeMap<>());
        new Workers(parallel ? 2 : 1, () -> {})
                .each(2, k -> results.put(values()[k], work.apply(values()[k], asides.get(k))));
        asides.forEach(aside -> aside.notes().forEach(solving::note));
        return List.copyOf(results.values());
    }

    /** Its place in a list of the lower and the upper. */
    int number() {
        return this == UPPER ? 1 : 0;
    }

    /** The side of a super-hedge, or else of a sub-hedge. */
    static Side of(boolean above) {
        return above ? UPPER : LOWER;
    }

    /** Its solve minimises the price times this. */
    double sign() {
        return this == UPPER ? -1 : 1;
    }

    /** How much further out one price lies on this side than another. */
    double beyond(double price, double other) {
        return sign() * (other - price);
    }

    TransportResult solve(TransportBuilder problem, Solving solving, @Nullable Result start) {
        return solving.run((this == UPPER ? problem.maximize() : problem).epsilon(solving.epsilon()), start, task());
    }

    PathResult solve(PathsBuilder problem, Solving solving, @Nullable Result start) {
        return solving.run((this == UPPER ? problem.maximize() : problem).epsilon(solving.epsilon()), start, task());
    }

    /**
     * Solves for this side's law of paths.
     *
     * @param notesRounding whether the user hears of a rounded statistic, which a hedge for real prices allows for
     */
    PathOutcome solve(PathsBuilder problem, boolean notesRounding, Solving solving, @Nullable Result start) {
        PathOutcome law = (PathOutcome) solve(problem, solving.aside(), start);
        law.getNotes().stream()
                .filter(note -> notesRounding || !law.isAboutRounding(note))
                .forEach(solving::note);
        return law;
    }

    /** This side's solve of an earlier result, if it is of the kind that is solved now. */
    @Nullable
    Result start(@Nullable PriceBounds earlier, boolean overPaths, Solving solving) {
        if (earlier == null) {
            return null;
        }
        Result solve;
        if (earlier instanceof PathBounds paths) {
            solve = this == UPPER ? paths.getUpperPaths() : paths.getLowerPaths();
        } else {
            solve = this == UPPER ? earlier.getUpperSolve() : earlier.getLowerSolve();
        }
        if (overPaths ? solve instanceof PathOutcome : solve instanceof TransportResult) {
            return solve;
        }
        solving.note("startFrom was not used, because that result has other dates or comes from another method.");
        return null;
    }

    private String task() {
        return this == UPPER ? "the upper bound" : "the lower bound";
    }
}
