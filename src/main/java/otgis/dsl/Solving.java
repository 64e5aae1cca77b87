package otgis.dsl;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import otgis.ProblemBuilder;
import otgis.pricing.PriceBoundsBuilder;
import otgis.result.Progress;
import otgis.result.Result;
import otgis.result.SolveListener;

/** The solving methods of a builder. The builder of price bounds has the same ones as the others, but no common type. */
record Solving(
        Consumer<String> method,
        Consumer<String> kernel,
        DoubleConsumer tolerance,
        IntConsumer maxIterations,
        DoubleConsumer timeLimit,
        Consumer<Predicate<Progress>> stopWhen,
        IntConsumer threads,
        Consumer<Result> startFrom,
        Consumer<SolveListener> listener) {

    static Solving of(ProblemBuilder<?, ?> builder) {
        return new Solving(
                builder::method,
                builder::kernel,
                builder::tolerance,
                builder::maxIterations,
                builder::timeLimit,
                builder::stopWhen,
                builder::threads,
                builder::startFrom,
                builder::listener);
    }

    static Solving of(PriceBoundsBuilder builder) {
        return new Solving(
                builder::method,
                builder::kernel,
                builder::tolerance,
                builder::maxIterations,
                builder::timeLimit,
                builder::stopWhen,
                builder::threads,
                builder::startFrom,
                builder::listener);
    }
}
