package otgis.dsl;

import groovy.lang.Closure;
import org.ejml.data.DMatrixRMaj;
import otgis.PlanBuilder;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;
import otgis.measure.Measure;
import otgis.result.Plan;

/** The words of a transport beside its two ends. */
public abstract class PlanBlock extends ConstrainedBlock {
    private final PlanBuilder<?, ?> builder;

    PlanBlock(String kind, PlanBuilder<?, ?> builder) {
        super(kind, builder);
        this.builder = builder;
    }

    /** A matrix, a closure of two points, or a measure on the pairs. */
    public Object prior(Object prior) {
        if (prior instanceof Measure pairs) {
            builder.prior(pairs);
        } else if (prior instanceof Closure<?> function) {
            builder.prior(Callback.pair(function, "prior"));
        } else {
            builder.prior(matrix(prior, "prior", ""));
        }
        return this;
    }

    /** One number for every cell, or whatever {@code prior} takes. */
    public Object capacity(Object most) {
        if (most instanceof Number number) {
            builder.capacity(number.doubleValue());
        } else if (most instanceof Measure pairs) {
            builder.capacity(pairs);
        } else if (most instanceof Closure<?> function) {
            builder.capacity(Callback.pair(function, "capacity"));
        } else {
            builder.capacity(matrix(most, "capacity", "a number, "));
        }
        return this;
    }

    /** Fixes the law of one coordinate of the source, which is date 0, or of the target, which is date 1. */
    public Constraint marginal(Object date, Object axis, Object measure) {
        builder.marginal(
                Numbers.whole(date, "the date of marginal"),
                Numbers.whole(axis, "the axis of marginal"),
                Values.measure(measure, "the law of marginal"));
        return stated();
    }

    /** Each is a named cost, a closure of two points or a matrix, within its own side. */
    public PlanBlock distortion(Object withinSource, Object withinTarget) {
        return distortion(withinSource, withinTarget, 1);
    }

    /** A distortion times a weight. */
    public PlanBlock distortion(Object withinSource, Object withinTarget, Object weight) {
        builder.distortion(
                CostBlock.costOf(withinSource, "distortion", "the distortion's source table"),
                CostBlock.costOf(withinTarget, "distortion", "the distortion's target table"),
                Numbers.number(weight, "the weight of distortion"));
        return this;
    }

    /** How many starting plans a distortion follows. */
    public PlanBlock starts(Object count) {
        builder.starts(Numbers.whole(count, "starts"));
        return this;
    }

    public PlanBlock vertex() {
        builder.vertex();
        return this;
    }

    public PlanBlock maximize() {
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
        String word = "conditionalExpectation";
        return opened(word, builder.conditionalExpectation(Callback.pair(function, word)));
    }

    public Constraint sourceExpectation(Closure<?> function) {
        return opened("sourceExpectation", builder.sourceExpectation(Callback.point(function, "sourceExpectation")));
    }

    public PlanBlock relaxSource(Object rho) {
        builder.relaxSource(Numbers.number(rho, "relaxSource"));
        return this;
    }

    public PlanBlock relaxTarget(Object rho) {
        builder.relaxTarget(Numbers.number(rho, "relaxTarget"));
        return this;
    }

    public PlanBlock partial(Object mass) {
        builder.partial(Numbers.number(mass, "partial"));
        return this;
    }

    private static DMatrixRMaj matrix(Object value, String word, String otherForms) {
        if (value instanceof Plan plan) {
            return plan.toMatrix();
        }
        if (!Numbers.isTable(value)) {
            String forms = "a matrix, a closure { x, y -> ... } or a measure on the pairs, such as product(mu, nu)";
            throw Numbers.refusal(word, otherForms + forms, value);
        }
        return Numbers.dense(value, "the " + word + " matrix");
    }
}
