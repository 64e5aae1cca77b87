package otgis.numeric;

import static otgis.numeric.VectorLanes.DOUBLES;
import static otgis.numeric.VectorLanes.LANES;
import static otgis.numeric.VectorLanes.load;

import jdk.incubator.vector.DoubleVector;
import otgis.numeric.Loops.Panel;

/** Matrix products on the Vector API. The tiles are written out, since only named variables stay in registers. */
final class VectorProducts {
    private static final int ROWS = 4;

    private VectorProducts() {}

    static void multiplyAdd(double factor, Panel a, Panel b, Panel c, int depth, int rows, int columns) {
        double[] sums = new double[ROWS * 3 * LANES];
        int j = 0;
        for (; j + 3 * LANES <= columns; j += 3 * LANES) {
            for (int i = 0; i < rows; i += ROWS) {
                wideTile(factor, a, b, c, depth, i, j, sums);
            }
        }
        for (; j < columns; j += LANES) {
            for (int i = 0; i < rows; i += ROWS) {
                narrowTile(factor, a, b, c, depth, i, j, sums);
            }
        }
    }

    private static void wideTile(double factor, Panel a, Panel b, Panel c, int depth, int i, int j, double[] sums) {
        double[] left = a.data();
        double[] right = b.data();
        DoubleVector c00 = DoubleVector.zero(DOUBLES);
        DoubleVector c01 = DoubleVector.zero(DOUBLES);
        DoubleVector c02 = DoubleVector.zero(DOUBLES);
        DoubleVector c10 = DoubleVector.zero(DOUBLES);
        DoubleVector c11 = DoubleVector.zero(DOUBLES);
        DoubleVector c12 = DoubleVector.zero(DOUBLES);
        DoubleVector c20 = DoubleVector.zero(DOUBLES);
        DoubleVector c21 = DoubleVector.zero(DOUBLES);
        DoubleVector c22 = DoubleVector.zero(DOUBLES);
        DoubleVector c30 = DoubleVector.zero(DOUBLES);
        DoubleVector c31 = DoubleVector.zero(DOUBLES);
        DoubleVector c32 = DoubleVector.zero(DOUBLES);
        int p = a.start() + i;
        int q = b.start() + j;
        for (int k = 0; k < depth; k++, p += a.stride(), q += b.stride()) {
            DoubleVector b0 = DoubleVector.fromArray(DOUBLES, right, q);
            DoubleVector b1 = DoubleVector.fromArray(DOUBLES, right, q + LANES);
            DoubleVector b2 = DoubleVector.fromArray(DOUBLES, right, q + 2 * LANES);
            DoubleVector a0 = DoubleVector.broadcast(DOUBLES, left[p]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            DoubleVector a1 = DoubleVector.broadcast(DOUBLES, left[p + 1]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            DoubleVector a2 = DoubleVector.broadcast(DOUBLES, left[p + 2]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            DoubleVector a3 = DoubleVector.broadcast(DOUBLES, left[p + 3]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            c32 = a3.fma(b2, c32);
        }
        c00.intoArray(sums, 0);
        c01.intoArray(sums, LANES);
        c02.intoArray(sums, 2 * LANES);
        c10.intoArray(sums, 3 * LANES);
        c11.intoArray(sums, 4 * LANES);
        c12.intoArray(sums, 5 * LANES);
        c20.intoArray(sums, 6 * LANES);
        c21.intoArray(sums, 7 * LANES);
        c22.intoArray(sums, 8 * LANES);
        c30.intoArray(sums, 9 * LANES);
        c31.intoArray(sums, 10 * LANES);
        c32.intoArray(sums, 11 * LANES);
        addTile(factor, sums, 3 * LANES, c, i, j);
    }

    private static void narrowTile(double factor, Panel a, Panel b, Panel c, int depth, int i, int j, double[] sums) {
        double[] left = a.data();
        double[] right = b.data();
        DoubleVector c00 = DoubleVector.zero(DOUBLES);
        DoubleVector c10 = DoubleVector.zero(DOUBLES);
        DoubleVector c20 = DoubleVector.zero(DOUBLES);
        DoubleVector c30 = DoubleVector.zero(DOUBLES);
        int p = a.start() + i;
        int q = b.start() + j;
        for (int k = 0; k < depth; k++, p += a.stride(), q += b.stride()) {
            DoubleVector b0 = DoubleVector.fromArray(DOUBLES, right, q);
            DoubleVector a0 = DoubleVector.broadcast(DOUBLES, left[p]);
            c00 = a0.fma(b0, c00);
            DoubleVector a1 = DoubleVector.broadcast(DOUBLES, left[p + 1]);
            c10 = a1.fma(b0, c10);
            DoubleVector a2 = DoubleVector.broadcast(DOUBLES, left[p + 2]);
            c20 = a2.fma(b0, c20);
            DoubleVector a3 = DoubleVector.broadcast(DOUBLES, left[p + 3]);
            c30 = a3.fma(b0, c30);
        }
        c00.intoArray(sums, 0);
        c10.intoArray(sums, LANES);
        c20.intoArray(sums, 2 * LANES);
        c30.intoArray(sums, 3 * LANES);
        addTile(factor, sums, LANES, c, i, j);
    }

    static void addDistances(Panel a, Panel b, Panel c, int depth, int rows, int columns) {
        double[] sums = new double[2 * ROWS * LANES];
        for (int j = 0; j < columns; j += LANES) {
            for (int i = 0; i < rows; i += 2 * ROWS) {
                distanceTile(a, b, c, depth, i, j, sums);
            }
        }
    }

    private static void distanceTile(Panel a, Panel b, Panel c, int depth, int i, int j, double[] sums) {
        double[] left = a.data();
        double[] right = b.data();
        DoubleVector c0 = DoubleVector.zero(DOUBLES);
        DoubleVector c1 = DoubleVector.zero(DOUBLES);
        DoubleVector c2 = DoubleVector.zero(DOUBLES);
        DoubleVector c3 = DoubleVector.zero(DOUBLES);
        DoubleVector c4 = DoubleVector.zero(DOUBLES);
        DoubleVector c5 = DoubleVector.zero(DOUBLES);
        DoubleVector c6 = DoubleVector.zero(DOUBLES);
        DoubleVector c7 = DoubleVector.zero(DOUBLES);
        int p = a.start() + i;
        int q = b.start() + j;
        for (int k = 0; k < depth; k++, p += a.stride(), q += b.stride()) {
            DoubleVector b0 = DoubleVector.fromArray(DOUBLES, right, q);
            c0 = c0.add(b0.sub(DoubleVector.broadcast(DOUBLES, left[p])).abs());
            c1 = c1.add(b0.sub(DoubleVector.broadcast(DOUBLES, left[p + 1])).abs());
            c2 = c2.add(b0.sub(DoubleVector.broadcast(DOUBLES, left[p + 2])).abs());
            c3 = c3.add(b0.sub(DoubleVector.broadcast(DOUBLES, left[p + 3])).abs());
            c4 = c4.add(b0.sub(DoubleVector.broadcast(DOUBLES, left[p + 4])).abs());
            c5 = c5.add(b0.sub(DoubleVector.broadcast(DOUBLES, left[p + 5])).abs());
            c6 = c6.add(b0.sub(DoubleVector.broadcast(DOUBLES, left[p + 6])).abs());
            c7 = c7.add(b0.sub(DoubleVector.broadcast(DOUBLES, left[p + 7])).abs());
        }
        c0.intoArray(sums, 0);
        c1.intoArray(sums, LANES);
        c2.intoArray(sums, 2 * LANES);
        c3.intoArray(sums, 3 * LANES);
        c4.intoArray(sums, 4 * LANES);
        c5.intoArray(sums, 5 * LANES);
        c6.intoArray(sums, 6 * LANES);
        c7.intoArray(sums, 7 * LANES);
        addTile(1, sums, LANES, c, i, j);
        System.arraycopy(sums, ROWS * LANES, sums, 0, ROWS * LANES);
        addTile(1, sums, LANES, c, i + ROWS, j);
    }

    private static void addTile(double factor, double[] sums, int width, Panel c, int i, int j) {
        DoubleVector scale = DoubleVector.broadcast(DOUBLES, factor);
        for (int row = 0; row < ROWS; row++) {
            int start = c.start() + (i + row) * c.stride() + j;
            for (int k = 0; k < width; k += LANES) {
                load(sums, row * width + k)
                        .fma(scale, load(c.data(), start + k))
                        .intoArray(c.data(), start + k);
            }
        }
    }
}
