package otgis.kernel;

import java.util.Random;
import otgis.measure.Support;

/** Inputs that break careless kernels. */
enum Logs {
    /** The sums are the kernel's own. */
    FLAT,
    /** Neighbours differ by some decades. */
    NOISY,
    /** Neighbours differ by up to a million in the logarithm. */
    WILD,
    /** Most outputs lie far under the largest. */
    SPIKE,
    /** Long stretches, whole lines among them, hold nothing. */
    GAPS,
    /** Every output draws on inputs far from it. */
    SLOPED,
    /** All inputs count alike for the outputs at the origin, and only the ends for the others. */
    CONVEX,
    /** Nothing at all. */
    EMPTY;

    double[] on(Support support, double epsilon, Random random) {
        int size = support.getSize();
        int spike = random.nextInt(size);
        int stretch = Math.max(1, size / 5);
        double[] logs = new double[size];
        for (int j = 0; j < size; j++) {
            double x = support.coordinate(j, 0);
            double y = support.coordinate(j, support.getDimension() - 1);
            logs[j] = switch (this) {
                case FLAT -> 0;
                case NOISY -> 5 * random.nextGaussian();
                case WILD -> 1e6 * (random.nextDouble() - 0.5);
                case SPIKE -> j == spike ? 0 : NaiveKernel.NOTHING;
                case GAPS -> j % (2 * stretch) < stretch ? NaiveKernel.NOTHING : random.nextGaussian();
                case SLOPED -> (0.4 * x - 0.15 * y) / epsilon;
                case CONVEX -> (x * x + y * y) / (2 * epsilon) * (x == y ? 1 : 2);
                case EMPTY -> NaiveKernel.NOTHING;
            };
        }
        return logs;
    }
}
