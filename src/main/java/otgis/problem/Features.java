package otgis.problem;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;

/** The functions that shared constraints have on a plan's rows, or on its columns: a matrix A, mostly zeros. */
public record Features(int points, List<Run> runs, List<Single> singles, Hinges hinges) {
    /** All hinges together take about as many sums of rows as so many plain functions. */
    private static final int HINGE_WORK = 10;

    public Features(int points, List<Run> runs, List<Single> singles) {
        this(points, runs, singles, Hinges.NONE);
    }

    /** One constraint for each point: its mass. */
    public static Features identity(int points) {
        return new Features(points, List.of(new Run(0, points, 1)), List.of());
    }

    /** The constraint {@code start + j} has {@code coefficient} at point j, for each j under {@code count}. */
    public record Run(int start, int count, double coefficient) {}

    /** One constraint's values at the listed points; if it lists none, at every point. */
    public record Single(int constraint, int[] points, double[] values) {
        /** From a value for each point; kept sparse if few are not 0. */
        public static Single of(int constraint, double[] values) {
            int[] used = Indices.where(values.length, j -> values[j] != 0);
            return used.length * 8L > values.length
                    ? new Single(constraint, new int[0], values)
                    : new Single(constraint, used, Indices.pick(values, used));
        }

        public static Single ones(int constraint, int points) {
            return of(constraint, Doubles.filled(points, 1));
        }

        /** A value for each of so many points. The caller must not change them. */
        public double[] dense(int size) {
            return values.length == size && points.length == 0 ? values : Indices.place(values, points, size, 0);
        }

        public int point(int entry) {
            return points.length == 0 ? entry : points[entry];
        }
    }

    /** A by columns: the entries of point j are those from {@code starts[j]} up to {@code starts[j + 1]}. */
    public record ByPoint(int[] starts, int[] constraints, double[] values) {}

    public boolean isEmpty() {
        return runs.isEmpty() && singles.isEmpty();
    }

    /** The number of entries kept. */
    public double entries() {
        return runs.stream().mapToDouble(Run::count).sum()
                + singles.stream().mapToDouble(single -> single.values.length).sum();
    }

    /** Whether there are so many shared constraints, and each is one point's mass. */
    public boolean isIdentity(int shared) {
        return singles.isEmpty() && runs.size() == 1 && runs.get(0).count == shared && runs.get(0).coefficient == 1;
    }

    /** The number of rows that {@link #times} adds up. */
    public double work() {
        return entries()
                - singles.stream()
                        .filter(single -> hinges.hinges().containsKey(single.constraint))
                        .mapToDouble(single -> single.values.length)
                        .sum()
                + HINGE_WORK * hinges.points().length;
    }

    /** A times a matrix with a row for each point. It has a row for each shared constraint, empty where A's is 0. */
    public double[][] times(double[][] rows, int shared) {
        int width = rows[0].length;
        double[][] out = new double[shared][0];
        hinges.apply(rows, out);
        List<Single> others = singles.stream()
                .filter(single -> !hinges.hinges().containsKey(single.constraint))
                .toList();
        new Features(points, runs, others).forEach((constraint, point, value) -> {
            out[constraint] = out[constraint].length == 0 ? new double[width] : out[constraint];
            FAST.addScaled(value, rows[point], out[constraint], 0, width);
        });
        return out;
    }

    /** factor A' multipliers: a value for each point. */
    public double[] spread(double[] multipliers, double factor) {
        double[] out = new double[points];
        for (Run run : runs) {
            FAST.addScaled(factor * run.coefficient, multipliers, run.start, out, 0, run.count);
        }
        for (Single single : singles) {
            double scale = factor * multipliers[single.constraint];
            if (single.points.length == 0) {
                FAST.addScaled(scale, single.values, out, 0, single.values.length);
            }
            for (int k = 0; k < single.points.length; k++) {
                out[single.points[k]] += scale * single.values[k];
            }
        }
        return out;
    }

    /** Adds factor A masses to {@code out}, starting at {@code offset}. */
    public void gather(double[] masses, double factor, double[] out, int offset) {
        for (Run run : runs) {
            FAST.addScaled(factor * run.coefficient, masses, 0, out, offset + run.start, run.count);
        }
        for (Single single : singles) {
            double sum = single.points.length == 0 ? FAST.dot(single.values, masses, 0, single.values.length) : 0;
            for (int k = 0; k < single.points.length; k++) {
                sum += single.values[k] * masses[single.points[k]];
            }
            out[offset + single.constraint] += factor * sum;
        }
    }

    /** The first entries of the array returned are A masses, as many as {@code scratch} has. It may be either argument. */
    public double[] gathered(double[] masses, double[] scratch) {
        if (isIdentity(scratch.length)) {
            return masses;
        }
        Arrays.fill(scratch, 0);
        gather(masses, 1, scratch, 0);
        return scratch;
    }

    /** Adds the diagonal of factor A diag(masses) A' to {@code out}. */
    public void gatherSquares(double[] masses, double factor, double[] out) {
        for (Run run : runs) {
            FAST.addScaled(factor * run.coefficient * run.coefficient, masses, 0, out, run.start, run.count);
        }
        for (Single single : singles) {
            double[] values = single.values;
            double sum = single.points.length == 0 ? FAST.dot(values, values, masses, 0, values.length) : 0;
            for (int k = 0; k < single.points.length; k++) {
                sum += values[k] * values[k] * masses[single.points[k]];
            }
            out[single.constraint] += factor * sum;
        }
    }

    public ByPoint byPoint() {
        int[] starts = new int[points + 1];
        forEach((constraint, point, value) -> starts[point + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        int[] constraints = new int[starts[points]];
        double[] values = new double[starts[points]];
        forEach((constraint, point, value) -> {
            constraints[next[point]] = constraint;
            values[next[point]++] = value;
        });
        return new ByPoint(starts, constraints, values);
    }

    private interface EntryVisitor {
        void visit(int constraint, int point, double value);
    }

    private void forEach(EntryVisitor visitor) {
        for (Run run : runs) {
            for (int j = 0; j < run.count; j++) {
                visitor.visit(run.start + j, j, run.coefficient);
            }
        }
        for (Single single : singles) {
            for (int k = 0; k < single.values.length; k++) {
                if (single.values[k] != 0) {
                    visitor.visit(single.constraint, single.point(k), single.values[k]);
                }
            }
        }
    }
}
