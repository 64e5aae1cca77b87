package otgis.formulation;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Text;
import otgis.problem.Cells;

/** A number that is not negative for each pair of points, as the user gave it: a prior or a capacity. */
@FunctionalInterface
public interface PairValues {
    /** Coordinates that differ by this share of their size are the same, as after a file or another grid's rounding. */
    double SAME_POINT = 1e-9;

    /** The values on all the user's points, with or without mass. They are not yet checked. */
    Cells onWhole(String word, Marginals ends, SolveContext context);

    /** The function that gives the values, which then move with the points. Other values stay with their cells. */
    default @Nullable PairFunction function() {
        return null;
    }

    static PairValues of(double value) {
        return (word, ends, context) -> {
            double[] row = Doubles.filled(ends.target().whole().getSize(), value);
            double[][] rows = new double[ends.source().whole().getSize()][];
            Arrays.fill(rows, row);
            return Cells.stored(rows);
        };
    }

    static PairValues of(PairFunction function) {
        return new PairValues() {
            @Override
            public Cells onWhole(String word, Marginals ends, SolveContext context) {
                return context.tabulate(
                        "the " + word,
                        ends.source().whole(),
                        ends.target().whole(),
                        (i, j, x, y) -> function.apply(x, y));
            }

            @Override
            public PairFunction function() {
                return function;
            }
        };
    }

    /** The rows are kept, not copied. */
    static PairValues of(double[][] matrix) {
        return (word, ends, context) -> {
            PairCost.requireShape("the " + word + " matrix", matrix, ends.source(), ends.target());
            return Cells.stored(matrix);
        };
    }

    /** A measure on the product of the source's and the target's points. */
    static PairValues of(Measure measure) {
        return (word, ends, context) -> {
            requirePairs(word, measure.getSupport(), ends);
            double[] weights = measure.getWeights();
            int columns = ends.target().whole().getSize();
            return (i, scratch) -> {
                System.arraycopy(weights, i * columns, scratch, 0, columns);
                return scratch;
            };
        };
    }

    /** The product of the two sides' measures, which is never stored. */
    static PairValues productOfMarginals() {
        return (word, ends, context) -> {
            double[] rows = ends.source().onWhole(ends.source().limits().upper(), 0);
            double[] columns = ends.target().onWhole(ends.target().limits().upper(), 0);
            return (i, scratch) -> {
                FAST.affine(rows[i], columns, 0, scratch, 0, columns.length);
                return scratch;
            };
        };
    }

    private static void requirePairs(String word, Support pairs, Marginals ends) {
        Support from = ends.source().whole();
        Support to = ends.target().whole();
        String needed = "a measure as the " + word
                + " must be on the pairs of source and target points, as product(mu, nu) is, but ";
        if (pairs.getSize() != (long) from.getSize() * to.getSize()
                || pairs.getDimension() != from.getDimension() + to.getDimension()) {
            throw new BadInputException(
                    needed + "it has " + pairs + ", for " + from.getSize() + " x " + to.getSize() + " pairs");
        }
        for (int axis = 0; axis < pairs.getDimension(); axis++) {
            boolean ofSource = axis < from.getDimension();
            double[] own = ofSource ? from.coordinates(axis) : to.coordinates(axis - from.getDimension());
            double rounding = SAME_POINT * Doubles.largestSize(own);
            for (int k = 0; k < pairs.getSize(); k++) {
                int i = k / to.getSize();
                int j = k % to.getSize();
                if (Math.abs(pairs.coordinate(k, axis) - own[ofSource ? i : j]) > rounding) {
                    throw new BadInputException(needed + "its point " + k + " is " + Text.point(pairs.point(k))
                            + ", and that pair is " + Text.point(from.point(i)) + " and " + Text.point(to.point(j)));
                }
            }
        }
    }
}
