package otgis.dsl;

import groovy.lang.Closure;
import otgis.TransportBuilder;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;

/** The words of {@code transport}. */
public final class TransportBlock extends ConstrainedBlock {
    private final TransportBuilder builder;

    TransportBlock(TransportBuilder builder) {
        super("transport", builder);
        this.builder = builder;
    }

    /** A measure fixes that marginal; a support leaves it free. */
    public TransportBlock from(Object source) {
        if (Values.isFree(source)) {
            builder.from(Values.support(source, "from"));
        } else {
            builder.from(Values.measure(source, "from"));
        }
        return this;
    }

    /** A measure fixes that marginal; a support leaves it free. */
    public TransportBlock to(Object target) {
        if (Values.isFree(target)) {
            builder.to(Values.support(target, "to"));
        } else {
            builder.to(Values.measure(target, "to"));
        }
        return this;
    }

    public TransportBlock vertex() {
        builder.vertex();
        return this;
    }

    public TransportBlock maximize() {
        builder.maximize();
        return this;
    }

    public Constraint martingale() {
        builder.martingale();
        return stated();
    }

    public Constraint submartingale() {
        builder.submartingale();
        return stated();
    }

    public Constraint supermartingale() {
        builder.supermartingale();
        return stated();
    }

    public Constraint expectation(Closure<?> function) {
        return opened("expectation", builder.expectation(Callback.pair(function, "expectation")));
    }

    public Constraint conditionalExpectation(Closure<?> function) {
        return opened(
                "conditionalExpectation",
                builder.conditionalExpectation(Callback.pair(function, "conditionalExpectation")));
    }

    public Constraint sourceExpectation(Closure<?> function) {
        return opened("sourceExpectation", builder.sourceExpectation(Callback.point(function, "sourceExpectation")));
    }

    public TransportBlock relaxSource(Object rho) {
        builder.relaxSource(Numbers.number(rho, "relaxSource"));
        return this;
    }

    public TransportBlock relaxTarget(Object rho) {
        builder.relaxTarget(Numbers.number(rho, "relaxTarget"));
        return this;
    }

    public TransportBlock partial(Object mass) {
        builder.partial(Numbers.number(mass, "partial"));
        return this;
    }
}
