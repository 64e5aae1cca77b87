package otgis.dsl;

import groovy.lang.Closure;
import org.jspecify.annotations.Nullable;
import otgis.ConstrainedBuilder;
import otgis.Expectation;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;

/** The words that constrain a target. */
public abstract class ConstrainedBlock extends CostBlock {
    private final ConstrainedBuilder<?, ?> builder;

    ConstrainedBlock(String kind, ConstrainedBuilder<?, ?> builder) {
        super(kind, builder);
        this.builder = builder;
    }

    public Constraint mean(Object... mean) {
        builder.mean(Numbers.vector(Values.spread(mean), "mean"));
        return stated();
    }

    public Constraint variance(Object... variance) {
        builder.variance(Numbers.vector(Values.spread(variance), "variance"));
        return stated();
    }

    public Constraint fourier(Object k, Object real, Object imaginary) {
        builder.fourier(
                Numbers.vector(k, "the frequency of fourier"),
                Numbers.number(real, "the real part of fourier"),
                Numbers.number(imaginary, "the imaginary part of fourier"));
        return stated();
    }

    public Constraint circularVarianceAtLeast(Object bound) {
        builder.circularVarianceAtLeast(Numbers.number(bound, "circularVarianceAtLeast"));
        return stated();
    }

    public Constraint targetExpectation(Closure<?> function) {
        return opened("targetExpectation", builder.targetExpectation(Callback.point(function, "targetExpectation")));
    }

    /** The constraint that the builder has just been given whole. */
    final Constraint stated() {
        return opened("this constraint", null);
    }

    /** The constraint that the builder has just begun. */
    final Constraint opened(String word, @Nullable Expectation<?> expectation) {
        return stated(word, expectation, builder::named, builder::soft);
    }
}
