package otgis.dsl;

import groovy.lang.Closure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.ConstrainedBuilder;
import otgis.Expectation;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;
import otgis.error.BadInputException;

/** The words that constrain a target. */
public abstract class ConstrainedBlock extends CostBlock {
    private final ConstrainedBuilder<?, ?> builder;
    private final List<Constraint> expectations = new ArrayList<>();
    private int constraints;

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
        return constraintFor("this constraint", null);
    }

    /** The constraint that the builder has just begun. */
    final Constraint opened(String word, Expectation<?> expectation) {
        Constraint constraint = constraintFor(word, expectation);
        expectations.add(constraint);
        return constraint;
    }

    private Constraint constraintFor(String word, @Nullable Expectation<?> expectation) {
        int place = ++constraints;
        return new Constraint(word, expectation, () -> {
            if (place != constraints) {
                throw new BadInputException("named and soft must come before the next constraint is begun");
            }
            return builder;
        });
    }

    @Override
    final void requireFinished() {
        expectations.forEach(Constraint::requireBound);
    }
}
