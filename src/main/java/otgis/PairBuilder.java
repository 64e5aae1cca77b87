package otgis;

import org.jspecify.annotations.Nullable;
import otgis.measure.Measure;
import otgis.result.Result;

/**
 * A problem between two measures of equal mass.
 *
 * @param <B> the builder itself
 * @param <R> its result
 */
public abstract class PairBuilder<B extends PairBuilder<B, R>, R extends Result> extends CostBuilder<B, R> {
    private @Nullable Measure source;
    private @Nullable Measure target;

    PairBuilder(String kind) {
        super(kind);
    }

    public B from(Measure measure) {
        source = measure;
        return once("from");
    }

    public B to(Measure measure) {
        target = measure;
        return once("to");
    }

    final Ends ends(Attempt attempt) {
        return Ends.settle(
                End.of("source", required(source, "from", "from mu to nu")),
                End.of("target", required(target, "to", "from mu to nu")),
                null,
                attempt);
    }
}
