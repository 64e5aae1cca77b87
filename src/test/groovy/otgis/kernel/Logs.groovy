package otgis.kernel

import groovy.transform.CompileStatic
import otgis.measure.Support

/** Inputs that break careless kernels. */
@CompileStatic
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
    EMPTY

    double[] on(Support support, double epsilon, Random random) {
        int size = support.size
        int spike = random.nextInt(size)
        int stretch = Math.max(1, (int) size.intdiv(5))
        double[] logs = new double[size]
        for (int j = 0; j < size; j++) {
            double x = support.coordinate(j, 0)
            double y = support.coordinate(j, support.dimension - 1)
            logs[j] = at(x, y, epsilon, j == spike, j % (2 * stretch) < stretch, random)
        }
        logs
    }

    private double at(double x, double y, double epsilon, boolean spike, boolean gap, Random random) {
        switch (this) {
            case FLAT: return 0d
            case NOISY: return 5d * random.nextGaussian()
            case WILD: return 1e6d * (random.nextDouble() - 0.5d)
            case SPIKE: return spike ? 0d : NaiveKernel.NOTHING
            case GAPS: return gap ? NaiveKernel.NOTHING : random.nextGaussian()
            case SLOPED: return (0.4d * x - 0.15d * y) / epsilon
            case CONVEX: return (x * x + y * y) / (2d * epsilon) * (x == y ? 1d : 2d)
            default: return NaiveKernel.NOTHING
        }
    }
}
