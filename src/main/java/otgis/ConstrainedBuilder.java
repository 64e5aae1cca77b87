package otgis;

import static otgis.formulation.GivenWords.finite;
import static otgis.formulation.GivenWords.positive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import otgis.error.BadInputException;
import otgis.formulation.StatedConstraint;
import otgis.formulation.StatedConstraint.Kind;
import otgis.measure.PointFunction;
import otgis.numeric.Text;
import otgis.result.Result;

/**
 * A problem whose target can be constrained. Every expectation is per unit of the plan's mass.
 *
 * @param <B> the builder itself
 * @param <R> its result
 */
public abstract class ConstrainedBuilder<B extends ConstrainedBuilder<B, R>, R extends Result>
        extends CostBuilder<B, R> {
    private final List<StatedConstraint> statements = new ArrayList<>();
    private final Map<Kind, Integer> counts = new HashMap<>();

    ConstrainedBuilder(String kind) {
        super(kind);
    }

    /** The target's mean, one number for each axis. */
    public B mean(double... mean) {
        Arrays.stream(mean).forEach(value -> finite("mean", value));
        add(new StatedConstraint(Kind.MEAN, "mean").numbers(mean));
        return once("mean");
    }

    /** The target's variance, one number for each axis. The mean must be known. */
    public B variance(double... variance) {
        for (double value : variance) {
            if (finite("variance", value) < 0) {
                throw new BadInputException("variance cannot be negative, but is " + Text.number(value));
            }
        }
        add(new StatedConstraint(Kind.VARIANCE, "variance").numbers(variance));
        return once("variance");
    }

    /** Sets E[exp(i k Y)] to {@code real + i imaginary}. */
    public B fourier(double k, double real, double imaginary) {
        return fourier(new double[] {k}, real, imaginary);
    }

    /** Sets E[exp(i k . Y)], with one frequency for each axis. */
    public B fourier(double[] k, double real, double imaginary) {
        double[] numbers = Arrays.copyOf(k, k.length + 2);
        numbers[k.length] = real;
        numbers[k.length + 1] = imaginary;
        Arrays.stream(numbers).forEach(value -> finite("each argument of fourier", value));
        String name = Arrays.stream(k).mapToObj(Text::number).collect(Collectors.joining(", ", "fourier(", ")"));
        add(new StatedConstraint(Kind.FOURIER, name).numbers(numbers));
        return once(name);
    }

    /** Asks that 1 - |E[exp(i Y)]| be at least {@code bound}. */
    public B circularVarianceAtLeast(double bound) {
        finite("circularVarianceAtLeast", bound);
        add(new StatedConstraint(Kind.CIRCULAR_VARIANCE, "circularVarianceAtLeast")
                .bound(bound, Double.POSITIVE_INFINITY));
        return once("circularVarianceAtLeast");
    }

    public Expectation<B> targetExpectation(PointFunction function) {
        StatedConstraint statement = numbered(Kind.TARGET, "targetExpectation");
        statement.pointFunction = function;
        return new Expectation<>(self(), statement);
    }

    public Expectation<B> targetExpectation(DoubleUnaryOperator function) {
        return targetExpectation(PointFunction.onLine(function));
    }

    /** Names the latest constraint. Otherwise expectations are "targetExpectation", "targetExpectation 2" and so on. */
    public B named(String name) {
        StatedConstraint latest = latest("named");
        if (latest.named) {
            throw new BadInputException("'" + latest.name + "' is named twice; keep one name");
        }
        if (name.matches("source|target|partial|mass|(link to )?measure \\d+")) {
            throw new BadInputException(
                    "otgis keeps the name '" + name + "' for a constraint of its own; choose another");
        }
        latest.name = name;
        latest.named = true;
        return self();
    }

    /** Lets the latest constraint be missed, at {@code price} times the miss in the objective. A conditional constraint's miss is the mean over the source points of its size. */
    public B soft(double price) {
        StatedConstraint latest = latest("soft");
        if (latest.kind == Kind.CIRCULAR_VARIANCE) {
            throw new BadInputException(
                    "'" + latest.name + "' cannot be soft; only an expectation or a martingale can");
        }

        if (latest.price < Double.POSITIVE_INFINITY) {
            throw new BadInputException("'soft' is given twice for '" + latest.name + "'; keep one");
        }
        latest.price = positive("soft", price);
        return self();
    }

    final StatedConstraint add(StatedConstraint statement) {
        statements.add(statement);
        return statement;
    }

    final StatedConstraint numbered(Kind kind, String word) {
        int earlier = counts.merge(kind, 1, Integer::sum) - 1;
        return add(new StatedConstraint(kind, earlier == 0 ? word : word + " " + (earlier + 1)));
    }

    final List<StatedConstraint> finishedStatements() {
        Set<String> names = new HashSet<>();
        for (StatedConstraint statement : statements) {
            if (!statement.isFinished()) {
                throw new BadInputException("'" + statement.name + "' is unfinished: end it with .equalTo(b),"
                        + " .atLeast(b), .atMost(b) or .between(low, high)");
            }
            if (!names.add(statement.name)) {
                throw new BadInputException("two constraints are named '" + statement.name + "'; rename one");
            }
        }
        return statements;
    }

    private StatedConstraint latest(String word) {
        if (statements.isEmpty()) {
            throw new BadInputException("'" + word + "' must follow a constraint");
        }
        return statements.get(statements.size() - 1);
    }
}
