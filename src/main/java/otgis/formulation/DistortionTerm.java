package otgis.formulation;

import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.distortion.DistortionSearch;
import otgis.formulation.distortion.LocalOptimum;
import otgis.formulation.distortion.Masses;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.GroundCost;
import otgis.problem.Model;
import otgis.result.Plan;
import otgis.result.Result;
import otgis.result.TransportResult;
import otgis.solve.plan.SparseRows;

/**
 * What the user said of a distortion.
 *
 * @param source the table of the source's own pairs of points
 * @param starts how many starting plans to try, or 0 to let the size decide
 */
public record DistortionTerm(PairCost source, PairCost target, double weight, int starts) {
    /** The solvers square the distortion's slope, so an entry's fourth power must stay inside a double. */
    private static final double LARGEST_ENTRY = 1e75;

    public DistortionTerm withStarts(int count) {
        return new DistortionTerm(source, target, weight, count);
    }

    /** Both sides' tables, on the points that the solver keeps. */
    record Tables(DistortionTerm term, Cells source, Cells target) {}

    Tables tables(Marginals ends, SolveContext context) {
        if (!source.isNamed() || !target.isNamed()) {
            DistortionSearch.requireRoomForTables(
                    ends.source().support().getSize(), ends.target().support().getSize());
        }
        return context.callingFunction(
                () -> new Tables(this, table(source, ends.source(), context), table(target, ends.target(), context)));
    }

    /** Searches for a local optimum of a transport model with this distortion added. */
    LocalOptimum solve(
            Model model,
            Tables tables,
            CellTerms cells,
            Marginals ends,
            int sign,
            boolean vertex,
            SolveContext context) {
        if (sign < 0 && weight > 0 && !ends.massFixed()) {
            throw new BadInputException(
                    "a distortion has no maximum while both marginals are relaxed, since it grows with"
                            + " the square of the mass; hold one marginal, or the mass with partial");
        }
        Cells own = cells.userCost();
        DistortionSearch.Terms terms = new DistortionSearch.Terms(
                tables.source,
                tables.target,
                sign * weight,
                PairCost.isNone(own) ? null : own,
                !PairCost.isNone(cells.cost));
        DistortionSearch.Words words = new DistortionSearch.Words(starts, firstPlan(ends, context), vertex);
        return new DistortionSearch(model, terms, words, context.monitor, context.notes()).run();
    }

    /** One side's table on the points that the solver keeps. It is 0 at the points without mass, unless it is a named cost. */
    private static Cells table(PairCost given, Marginal side, SolveContext context) {
        String name = "the distortion's " + side.name() + " table";
        if (given.isNamed()) {
            GroundCost distances = given.ground(side, side);
            if (distances.ceiling() > LARGEST_ENTRY) {
                throw new BadInputException("the " + side.name() + "'s points lie so far apart that the distortion"
                        + " overflows; scale them down");
            }
            return distances;
        }
        double[][] matrix = given.matrix();
        if (matrix != null) {
            PairCost.requireShape(name, matrix, side, side);
        }
        int size = side.support().getSize();
        double[][] rows = new double[size][size];
        int[] points = Indices.where(size, i -> !side.isEmptyAt(i));
        for (int i : points) {
            context.monitor.checkpoint();
            int row = side.label().point(i);
            for (int k : points) {
                int column = side.label().point(k);
                rows[i][k] = matrix == null
                        ? given.between(side.support().point(i), side.support().point(k))
                        : matrix[row][column];
                if (!(Math.abs(rows[i][k]) <= LARGEST_ENTRY)) {
                    throw new BadInputException(name + " is " + Text.fault(rows[i][k]) + " from point " + row
                            + " to point " + column + "; it must be finite, and under " + Text.rough(LARGEST_ENTRY)
                            + ". Between the parts of a graph that is not connected, use a large distance");
                }
            }
        }
        return Cells.stored(rows);
    }

    /** The plan of {@code startFrom} on the points that have mass, if there is one of the right size. */
    private static @Nullable Masses firstPlan(Marginals ends, SolveContext context) {
        Result earlier = context.earlierResult();
        if (earlier == null) {
            return null;
        }
        Marginal from = ends.source();
        Marginal to = ends.target();
        Plan plan = earlier instanceof TransportResult transport ? transport.getPlan() : null;
        if (plan == null
                || plan.getRows() != from.whole().getSize()
                || plan.getColumns() != to.whole().getSize()) {
            context.note("startFrom was not used: a distortion starts from a plan of " + ends.size() + ".");
            return null;
        }
        SparseRows sparse = plan instanceof SolvedPlan solved ? solved.sparse() : null;
        if (sparse != null && from.pointsWithMass() == plan.getRows() && to.pointsWithMass() == plan.getColumns()) {
            return Masses.of(plan.getRows(), plan.getColumns(), sparse);
        }
        int columns = to.support().getSize();
        Cells rows = (i, scratch) -> {
            double[] row = plan.row(from.label().point(i));
            return Doubles.of(
                    columns,
                    j -> from.isEmptyAt(i) || to.isEmptyAt(j)
                            ? 0
                            : row[to.label().point(j)]);
        };
        return new Masses(from.support().getSize(), columns, rows, null);
    }
}
