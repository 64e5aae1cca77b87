package otgis.numeric;

import static otgis.numeric.VectorLanes.DOUBLES;
import static otgis.numeric.VectorLanes.LANES;
import static otgis.numeric.VectorLanes.load;
import static otgis.numeric.VectorLanes.total;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import otgis.numeric.Loops.Panel;

/** The loops on the Vector API. */
final class VectorLoops extends ScalarLoops {
    VectorLoops() {
        super("");
        if (LANES < 2 || !VectorLanes.hasFusedMultiplyAdd()) {
            throw new UnsupportedOperationException("this processor has no vectors with fused multiply-add");
        }
    }

    @Override
    public String describe() {
        return "vector, " + LANES + " lanes";
    }

    @Override
    public double sum(double[] a, int from, int to) {
        DoubleVector even = DoubleVector.zero(DOUBLES);
        DoubleVector odd = DoubleVector.zero(DOUBLES);
        int j = from;
        for (; j <= to - 2 * LANES; j += 2 * LANES) {
            even = even.add(load(a, j));
            odd = odd.add(load(a, j + LANES));
        }
        return total(even.add(odd)) + super.sum(a, j, to);
    }

    @Override
    public double dot(double[] a, int aStart, double[] b, int bStart, int length) {
        DoubleVector even = DoubleVector.zero(DOUBLES);
        DoubleVector odd = DoubleVector.zero(DOUBLES);
        int j = 0;
        for (; j <= length - 2 * LANES; j += 2 * LANES) {
            even = load(a, aStart + j).fma(load(b, bStart + j), even);
            odd = load(a, aStart + j + LANES).fma(load(b, bStart + j + LANES), odd);
        }
        return total(even.add(odd)) + super.dot(a, aStart + j, b, bStart + j, length - j);
    }

    @Override
    public double dot(double[] a, double[] b, double[] c, int from, int to) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        int j = from;
        for (; j <= to - LANES; j += LANES) {
            sum = load(a, j).mul(load(b, j)).fma(load(c, j), sum);
        }
        return total(sum) + super.dot(a, b, c, j, to);
    }

    @Override
    public double weightedSum(double[] weights, double[] values, int from, int to) {
        double sum = dot(weights, values, from, to);
        return Double.isNaN(sum) ? super.weightedSum(weights, values, from, to) : sum;
    }

    @Override
    public double max(double[] a, double factor, double[] b, int from, int to) {
        if (to - from < LANES) {
            return super.max(a, factor, b, from, to);
        }
        DoubleVector scale = DoubleVector.broadcast(DOUBLES, factor);
        DoubleVector max = load(b, to - LANES).fma(scale, load(a, to - LANES));
        for (int j = from; j < to - LANES; j += LANES) {
            max = VectorLanes.larger(max, load(b, j).fma(scale, load(a, j)));
        }
        return max.reduceLanes(VectorOperators.MAX);
    }

    @Override
    public double max(double[] a, int from, int to) {
        if (to - from < LANES) {
            return super.max(a, from, to);
        }
        DoubleVector max = load(a, to - LANES);
        for (int j = from; j < to - LANES; j += LANES) {
            max = VectorLanes.larger(max, load(a, j));
        }
        return max.reduceLanes(VectorOperators.MAX);
    }

    @Override
    public double min(double[] a, int from, int to) {
        if (to - from < LANES) {
            return super.min(a, from, to);
        }
        DoubleVector min = load(a, to - LANES);
        for (int j = from; j < to - LANES; j += LANES) {
            DoubleVector next = load(a, j);
            min = min.blend(next, next.compare(VectorOperators.LT, min));
        }
        return min.reduceLanes(VectorOperators.MIN);
    }

    @Override
    public int above(double[] a, double limit, int from, int to, int[] out) {
        int count = 0;
        int j = from;
        for (; j <= to - LANES; j += LANES) {
            if (load(a, j).compare(VectorOperators.GT, limit).anyTrue()) {
                count = above(a, limit, j, j + LANES, out, count);
            }
        }
        return above(a, limit, j, to, out, count);
    }

    @Override
    public void addDistances(Panel a, Panel b, Panel c, int depth, int rows, int columns) {
        VectorProducts.addDistances(a, b, c, depth, rows, columns);
    }

    @Override
    public double steepestFall(double[] values, double[] changes, int from, int to) {
        DoubleVector steepest = DoubleVector.zero(DOUBLES);
        int j = from;
        for (; j <= to - LANES; j += LANES) {
            // 0 / 0 is NaN, which never compares as larger.
            steepest = VectorLanes.larger(
                    steepest, load(changes, j).div(load(values, j)).neg());
        }
        return Math.max(steepest.reduceLanes(VectorOperators.MAX), super.steepestFall(values, changes, j, to));
    }

    @Override
    public void addScaled(double factor, double[] x, int xStart, double[] y, int yStart, int length) {
        DoubleVector scale = DoubleVector.broadcast(DOUBLES, factor);
        int j = 0;
        for (; j <= length - LANES; j += LANES) {
            load(x, xStart + j).fma(scale, load(y, yStart + j)).intoArray(y, yStart + j);
        }
        super.addScaled(factor, x, xStart + j, y, yStart + j, length - j);
    }

    @Override
    public void difference(double factor, double[] a, double[] b, double[] out, int from, int to) {
        int j = from;
        for (; j <= to - LANES; j += LANES) {
            load(a, j).sub(load(b, j)).mul(factor).intoArray(out, j);
        }
        super.difference(factor, a, b, out, j, to);
    }

    @Override
    public void affine(double factor, double[] a, double shift, double[] out, int from, int to) {
        int j = from;
        for (; j <= to - LANES; j += LANES) {
            load(a, j).mul(factor).add(shift).intoArray(out, j);
        }
        super.affine(factor, a, shift, out, j, to);
    }

    @Override
    public void product(double factor, double[] a, double[] b, double[] out, int from, int to) {
        int j = from;
        for (; j <= to - LANES; j += LANES) {
            load(a, j).mul(factor).mul(load(b, j)).intoArray(out, j);
        }
        super.product(factor, a, b, out, j, to);
    }

    @Override
    public void squaredOffsets(double[] a, double centre, boolean add, double[] out, int from, int to) {
        int j = from;
        if (add) {
            for (; j <= to - LANES; j += LANES) {
                DoubleVector offset = load(a, j).sub(centre);
                offset.fma(offset, load(out, j)).intoArray(out, j);
            }
        } else {
            for (; j <= to - LANES; j += LANES) {
                DoubleVector offset = load(a, j).sub(centre);
                offset.mul(offset).intoArray(out, j);
            }
        }
        super.squaredOffsets(a, centre, add, out, j, to);
    }

    @Override
    public void squaredOffsets(double[] a, double aCentre, double[] b, double bCentre, double[] out, int from, int to) {
        int j = from;
        for (; j <= to - LANES; j += LANES) {
            DoubleVector first = load(a, j).sub(aCentre);
            DoubleVector second = load(b, j).sub(bCentre);
            second.fma(second, first.mul(first)).intoArray(out, j);
        }
        super.squaredOffsets(a, aCentre, b, bCentre, out, j, to);
    }

    @Override
    public double exp(double[] a, double shift, double cutoff, double[] out, int from, int to) {
        if (to - from < LANES) {
            return super.exp(a, shift, cutoff, out, from, to);
        }
        VectorExp.exp(a, 0, a, shift, cutoff, out, from, to);
        return sum(out, from, to);
    }

    @Override
    public void tilt(
            double[] a, double factor, double[] f, double shift, double[] out, int from, int to, double[] sums) {
        if (to - from < LANES) {
            super.tilt(a, factor, f, shift, out, from, to, sums);
        } else {
            VectorExp.exp(a, factor, f, shift, CUTOFF, out, from, to);
            VectorExp.sideMoments(out, f, from, to, sums);
        }
    }

    @Override
    public void multiplyAdd(double factor, Panel a, Panel b, Panel c, int depth, int rows, int columns) {
        VectorProducts.multiplyAdd(factor, a, b, c, depth, rows, columns);
    }

    @Override
    public void narrow(double factor, double[] a, double[] b, float[] out, int from, int to) {
        int end = from + (to - from) / LANES * LANES;
        VectorSingles.narrow(factor, a, b, out, from, end);
        super.narrow(factor, a, b, out, end, to);
    }

    @Override
    public float addAndDot(float factor, float[] v, float[] out, float[] next, float[] x, int from, int to) {
        int end = from + VectorSingles.FLOATS.loopBound(to - from);
        return VectorSingles.addAndDot(factor, v, out, next, x, from, end)
                + super.addAndDot(factor, v, out, next, x, end, to);
    }
}
