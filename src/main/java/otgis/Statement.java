package otgis;

import org.jspecify.annotations.Nullable;
import otgis.measure.PairFunction;
import otgis.measure.PointFunction;
import otgis.numeric.Text;

/** One constraint as the user states it, before it is put into the model. */
final class Statement {
    enum Kind {
        JOINT,
        CONDITIONAL,
        SOURCE,
        TARGET,
        /** The conditional mean of the move, in each coordinate. */
        DRIFT,
        MEAN,
        VARIANCE,
        FOURIER,
        CIRCULAR_VARIANCE
    }

    final Kind kind;
    String name;
    boolean named;
    double lower = Double.NaN;
    double upper = Double.NaN;
    /** What a unit of violation costs; infinite for a hard constraint. */
    double price = Double.POSITIVE_INFINITY;
    /** The means, the variances, or a frequency followed by the real and imaginary parts. */
    double[] numbers = {};

    @Nullable
    PairFunction pairFunction;

    @Nullable
    PointFunction pointFunction;

    Statement(Kind kind, String name) {
        this.kind = kind;
        this.name = name;
    }

    Statement bound(double low, double high) {
        lower = low;
        upper = high;
        return this;
    }

    Statement numbers(double... values) {
        numbers = values.clone();
        return bound(0, 0);
    }

    /** One of the equations that this statement stands for. */
    Statement equation(String suffix, double value) {
        Statement part = new Statement(kind, name + suffix).bound(value, value);
        part.price = price;
        return part;
    }

    /** The same equation for a function that is larger by a constant. */
    Statement raised(double constant) {
        return equation("", lower + constant);
    }

    boolean isFinished() {
        return !Double.isNaN(lower);
    }

    String requirement() {
        if (lower == upper) {
            return "= " + Text.number(lower);
        }
        if (upper == Double.POSITIVE_INFINITY) {
            return ">= " + Text.number(lower);
        }
        return lower == Double.NEGATIVE_INFINITY
                ? "<= " + Text.number(upper)
                : "in [" + Text.number(lower) + ", " + Text.number(upper) + "]";
    }

    double violation(double value) {
        return Math.max(0, Math.max(lower - value, value - upper));
    }
}
