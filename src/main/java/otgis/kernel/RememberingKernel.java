package otgis.kernel;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Keeps a kernel's latest products, since a sweep and its check ask for the same ones. Callers must not change them. */
public final class RememberingKernel implements Kernel {
    private final Kernel kernel;
    private final Latest forward;
    private final Latest backward;

    private static final class Latest {
        private final UnaryOperator<double[]> product;
        private double[] input = {};
        private double[] output = {};

        Latest(UnaryOperator<double[]> product) {
            this.product = product;
        }

        double[] of(double[] logs) {
            if (!Arrays.equals(logs, input)) {
                output = product.apply(logs);
                input = logs.clone();
            }
            return output;
        }
    }

    public RememberingKernel(Kernel kernel) {
        this.kernel = kernel;
        this.forward = new Latest(kernel::apply);
        this.backward = new Latest(kernel::applyTransposed);
    }

    @Override
    public double[] apply(double[] logs) {
        return forward.of(logs);
    }

    @Override
    public double[] applyTransposed(double[] logs) {
        return backward.of(logs);
    }

    @Override
    public double[] meanCost(double[] logs) {
        return kernel.meanCost(logs);
    }

    @Override
    public double[] cheapest(double[] potential) {
        return kernel.cheapest(potential);
    }
}
