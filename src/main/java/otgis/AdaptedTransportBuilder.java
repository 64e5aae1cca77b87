package otgis;

import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.SolveContext;
import otgis.formulation.paths.AdaptedProblem;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.StepFunction;
import otgis.result.AdaptedResult;
import otgis.result.Result;

/**
 * States bicausal transport between two laws of paths: neither path's next point may depend on the other's future. Each point of
 * a measure is a path, with one coordinate for each date. Paths share a past where their coordinates so far are equal.
 */
public final class AdaptedTransportBuilder extends RegularizedBuilder<AdaptedTransportBuilder, AdaptedResult> {
    private @Nullable Measure source;
    private @Nullable Measure target;
    private @Nullable StepFunction stepCost;

    AdaptedTransportBuilder() {
        super("adaptedTransport");
    }

    public AdaptedTransportBuilder from(Measure paths) {
        source = paths;
        return once("from");
    }

    public AdaptedTransportBuilder to(Measure paths) {
        target = paths;
        return once("to");
    }

    /** A named cost, or a function, that compares the two paths on each date. It is summed over the dates. */
    public AdaptedTransportBuilder stepCost(Cost cost) {
        if (cost.definition.isMatrix()) {
            throw new BadInputException("stepCost takes a named cost or a function, not a matrix");
        }
        return stepCost((date, x, y) -> cost.definition.between(x, y));
    }

    /** A function of the two paths' values on a date. Infinity forbids the pair. */
    public AdaptedTransportBuilder stepCost(DoubleBinaryOperator function) {
        return stepCost(Cost.of(PairFunction.onLine(function)));
    }

    /** A function of a date and of the two paths' values on it. */
    public AdaptedTransportBuilder stepCost(StepFunction function) {
        stepCost = function;
        return once("stepCost");
    }

    @Override
    public AdaptedTransportBuilder startFrom(Result earlier) {
        throw new BadInputException("adaptedTransport solves many small problems, and cannot start from a result");
    }

    @Override
    AdaptedResult solve(SolveContext context) {
        double epsilon = chosenEpsilon();
        if (context.monitor.hasRule()) {
            throw new BadInputException(
                    "adaptedTransport solves many small problems, so it takes a tolerance and no stopWhen");
        }
        Measure from = required(source, "from", "from a to b");
        Measure to = required(target, "to", "from a to b");
        StepFunction cost = required(stepCost, "stepCost", "stepCost squaredDistance");
        return new AdaptedProblem(from, to, cost, epsilon, context).solve();
    }
}
