package otgis.numeric;

/**
 * The hot loops, over the entries from {@code from} up to {@code to}. One implementation uses the Vector API and its twin
 * is plain Java. Each gives the same bits on every run.
 */
public interface Loops {
    /** The vector loops if this JVM has them, else the scalar ones. */
    Loops FAST = LoopsLoader.load();

    /** {@link #tilt} counts a weight under exp(-CUTOFF) as 0, which keeps subnormal numbers out of later products. */
    double CUTOFF = 80;

    /** {@link #multiplyAdd} takes rows and columns in multiples of this. */
    int TILE = 8;

    /** Beside 1, a single-precision sum cannot notice this. */
    double FAINT = 1e-9;

    /** Starts the compiler on the hot loops, so that a cold JVM's first solve finds them fast. */
    static void warmUp() {
        LoopsLoader.warmUp();
    }

    /** The next multiple of {@link #TILE}. */
    static int padded(int length) {
        return (length + TILE - 1) / TILE * TILE;
    }

    /** Which loops these are and why, such as "vector, 8 lanes". */
    String describe();

    double sum(double[] a, int from, int to);

    double dot(double[] a, double[] b, int from, int to);

    double dot(double[] a, int aStart, double[] b, int bStart, int length);

    double dot(double[] a, double[] b, double[] c, int from, int to);

    /** The sum of weight times value, in which a weight of 0 cancels an infinite value. */
    double weightedSum(double[] weights, double[] values, int from, int to);

    /** The largest a + factor b; b is finite. */
    double max(double[] a, double factor, double[] b, int from, int to);

    double max(double[] a, int from, int to);

    double min(double[] a, int from, int to);

    /** Writes the indices at which a is above the limit into {@code out}, in order, and returns their number. */
    int above(double[] a, double limit, int from, int to, int[] out);

    /** The largest -change / value, and at least 0; a value of 0 must have a change of 0. */
    double steepestFall(double[] values, double[] changes, int from, int to);

    /** y += factor x. */
    void addScaled(double factor, double[] x, double[] y, int from, int to);

    void addScaled(double factor, double[] x, int xStart, double[] y, int yStart, int length);

    /** out = factor (a - b). */
    void difference(double factor, double[] a, double[] b, double[] out, int from, int to);

    /** out = factor a + shift. */
    void affine(double factor, double[] a, double shift, double[] out, int from, int to);

    /** out = factor a b. */
    void product(double factor, double[] a, double[] b, double[] out, int from, int to);

    /** out = (a - centre)^2, added to what is there if {@code add} holds. */
    void squaredOffsets(double[] a, double centre, boolean add, double[] out, int from, int to);

    /** out = (a - aCentre)^2 + (b - bCentre)^2. */
    void squaredOffsets(double[] a, double aCentre, double[] b, double bCentre, double[] out, int from, int to);

    void squareRoots(double[] a, int from, int to);

    /**
     * out = exp(a - shift), or 0 where a - shift is under -cutoff; returns the sum. The cutoff and a - shift are at most
     * 708, and out is not a.
     */
    double exp(double[] a, double shift, double cutoff, double[] out, int from, int to);

    /**
     * out = w = exp(a + factor f - shift). With u = max(f, 0) and d = max(-f, 0), {@code sums} receives the sums of w, w
     * u, w d, w u^2 and w d^2.
     */
    void tilt(double[] a, double factor, double[] f, double shift, double[] out, int from, int to, double[] sums);

    /** c[i][j] += factor sum_k a[k][i] b[k][j], for k under {@code depth}; rows and columns are multiples of TILE. */
    void multiplyAdd(double factor, Panel a, Panel b, Panel c, int depth, int rows, int columns);

    /** c[i][j] += sum_k |a[k][i] - b[k][j]|, with the sizes of {@link #multiplyAdd}. */
    void addDistances(Panel a, Panel b, Panel c, int depth, int rows, int columns);

    /** out = factor a b in single precision, with 0 for what is under {@link #FAINT}. */
    void narrow(double factor, double[] a, double[] b, float[] out, int from, int to);

    /** out += factor v, and returns next . x. Doing both at once keeps {@code next} streaming in from memory. */
    float addAndDot(float factor, float[] v, float[] out, float[] next, float[] x, int from, int to);

    /** A window on a row-major matrix: entry (i, j) is {@code data[start + i * stride + j]}. */
    record Panel(double[] data, int start, int stride) {
        public Panel at(int row, int column) {
            return new Panel(data, start + row * stride + column, stride);
        }
    }
}
