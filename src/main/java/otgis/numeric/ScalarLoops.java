package otgis.numeric;

import java.util.Arrays;

/** The loops in plain Java. The vector loops fall back on them for short ranges and tails. */
class ScalarLoops implements Loops {
    private final String reason;

    ScalarLoops(String reason) {
        this.reason = reason;
    }

    @Override
    public String describe() {
        return "scalar (" + reason + ")";
    }

    @Override
    public double sum(double[] a, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += a[j];
        }
        return sum;
    }

    @Override
    public final double dot(double[] a, double[] b, int from, int to) {
        return dot(a, from, b, from, to - from);
    }

    @Override
    public double dot(double[] a, int aStart, double[] b, int bStart, int length) {
        double sum = 0;
        for (int j = 0; j < length; j++) {
            sum += a[aStart + j] * b[bStart + j];
        }
        return sum;
    }

    @Override
    public double dot(double[] a, double[] b, double[] c, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += a[j] * b[j] * c[j];
        }
        return sum;
    }

    @Override
    public double weightedSum(double[] weights, double[] values, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += weights[j] == 0 ? 0 : weights[j] * values[j];
        }
        return sum;
    }

    @Override
    public double max(double[] a, double factor, double[] b, int from, int to) {
        double max = Double.NEGATIVE_INFINITY;
        for (int j = from; j < to; j++) {
            double value = a[j] + factor * b[j];
            max = value > max ? value : max;
        }
        return max;
    }

    @Override
    public double max(double[] a, int from, int to) {
        double max = Double.NEGATIVE_INFINITY;
        for (int j = from; j < to; j++) {
            max = a[j] > max ? a[j] : max;
        }
        return max;
    }

    @Override
    public double min(double[] a, int from, int to) {
        double min = Double.POSITIVE_INFINITY;
        for (int j = from; j < to; j++) {
            min = a[j] < min ? a[j] : min;
        }
        return min;
    }

    @Override
    public int above(double[] a, double limit, int from, int to, int[] out) {
        return above(a, limit, from, to, out, 0);
    }

    /** Goes on with a list that has {@code found} entries. */
    static int above(double[] a, double limit, int from, int to, int[] out, int found) {
        int count = found;
        for (int j = from; j < to; j++) {
            if (a[j] > limit) {
                out[count++] = j;
            }
        }
        return count;
    }

    @Override
    public void addDistances(Panel a, Panel b, Panel c, int depth, int rows, int columns) {
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < depth; k++) {
                double x = a.data()[a.start() + k * a.stride() + i];
                for (int j = 0; j < columns; j++) {
                    c.data()[c.start() + i * c.stride() + j] += Math.abs(x - b.data()[b.start() + k * b.stride() + j]);
                }
            }
        }
    }

    @Override
    public double steepestFall(double[] values, double[] changes, int from, int to) {
        double steepest = 0;
        for (int j = from; j < to; j++) {
            if (-changes[j] > steepest * values[j]) {
                steepest = -changes[j] / values[j];
            }
        }
        return steepest;
    }

    @Override
    public final void addScaled(double factor, double[] x, double[] y, int from, int to) {
        addScaled(factor, x, from, y, from, to - from);
    }

    @Override
    public void addScaled(double factor, double[] x, int xStart, double[] y, int yStart, int length) {
        for (int j = 0; j < length; j++) {
            y[yStart + j] += factor * x[xStart + j];
        }
    }

    @Override
    public void difference(double factor, double[] a, double[] b, double[] out, int from, int to) {
        for (int j = from; j < to; j++) {
            out[j] = factor * (a[j] - b[j]);
        }
    }

    @Override
    public void affine(double factor, double[] a, double shift, double[] out, int from, int to) {
        for (int j = from; j < to; j++) {
            out[j] = factor * a[j] + shift;
        }
    }

    @Override
    public void product(double factor, double[] a, double[] b, double[] out, int from, int to) {
        for (int j = from; j < to; j++) {
            out[j] = factor * a[j] * b[j];
        }
    }

    @Override
    public void squaredOffsets(double[] a, double centre, boolean add, double[] out, int from, int to) {
        for (int j = from; j < to; j++) {
            out[j] = (a[j] - centre) * (a[j] - centre) + (add ? out[j] : 0);
        }
    }

    @Override
    public void squaredOffsets(double[] a, double aCentre, double[] b, double bCentre, double[] out, int from, int to) {
        for (int j = from; j < to; j++) {
            out[j] = (a[j] - aCentre) * (a[j] - aCentre) + (b[j] - bCentre) * (b[j] - bCentre);
        }
    }

    @Override
    public final void squareRoots(double[] a, int from, int to) {
        for (int j = from; j < to; j++) {
            a[j] = Math.sqrt(a[j]);
        }
    }

    @Override
    public double exp(double[] a, double shift, double cutoff, double[] out, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            double exponent = a[j] - shift;
            out[j] = exponent >= -cutoff ? Math.exp(exponent) : 0;
            sum += out[j];
        }
        return sum;
    }

    @Override
    public void tilt(
            double[] a, double factor, double[] f, double shift, double[] out, int from, int to, double[] sums) {
        for (int j = from; j < to; j++) {
            double exponent = a[j] + factor * f[j] - shift;
            out[j] = exponent >= -CUTOFF ? Math.exp(exponent) : 0;
        }
        Arrays.fill(sums, 0);
        addSideMoments(out, f, from, to, sums);
    }

    static void addSideMoments(double[] weights, double[] f, int from, int to, double[] sums) {
        for (int j = from; j < to; j++) {
            int side = f[j] > 0 ? 1 : 2;
            sums[0] += weights[j];
            sums[side] += weights[j] * Math.abs(f[j]);
            sums[side + 2] += weights[j] * f[j] * f[j];
        }
    }

    @Override
    public void multiplyAdd(double factor, Panel a, Panel b, Panel c, int depth, int rows, int columns) {
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < depth; k++) {
                double scale = factor * a.data()[a.start() + k * a.stride() + i];
                if (scale != 0) {
                    addScaled(
                            scale, b.data(), b.start() + k * b.stride(), c.data(), c.start() + i * c.stride(), columns);
                }
            }
        }
    }

    @Override
    public void narrow(double factor, double[] a, double[] b, float[] out, int from, int to) {
        for (int j = from; j < to; j++) {
            double value = factor * a[j] * b[j];
            out[j] = Math.abs(value) < FAINT ? 0 : (float) value;
        }
    }

    @Override
    public float addAndDot(float factor, float[] v, float[] out, float[] next, float[] x, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            out[j] += factor * v[j];
            sum += next[j] * x[j];
        }
        return (float) sum;
    }
}
