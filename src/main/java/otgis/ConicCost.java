package otgis;

import org.jspecify.annotations.Nullable;

/** What it costs to turn the mass a at the point x into the mass b at the point y. */
public final class ConicCost {
    /** a + b - 2 sqrt(a b) cos(min(distance, pi / 2)). Its four-index array is never stored at a positive epsilon. */
    public static final ConicCost HELLINGER_KANTOROVICH = new ConicCost(null);

    /** A cost of points in any dimension. */
    @FunctionalInterface
    public interface Function {
        double apply(double[] x, double a, double[] y, double b);
    }

    final @Nullable Function function;

    private ConicCost(@Nullable Function function) {
        this.function = function;
    }

    public static ConicCost of(Function function) {
        return new ConicCost(function);
    }

    @Override
    public String toString() {
        return function == null ? "hellingerKantorovich" : "a function";
    }
}
