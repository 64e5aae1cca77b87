package otgis.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.numeric.Doubles;
import otgis.numeric.Text;
import otgis.problem.Features;
import otgis.problem.Group;
import otgis.problem.Limits;

/** One block of a projection, with limits on each entry of A p. It is copied from the user's matrix row by row. */
public final class Equations {
    private static final double INF = Double.POSITIVE_INFINITY;

    public String name;
    private final int columns;
    private final int count;
    private double[] lower = {};
    private double[] upper = {};
    private final List<Features.Single> rows = new ArrayList<>();

    public Equations(String name, DMatrix matrix) {
        this.name = name;
        this.columns = matrix.getNumCols();
        this.count = matrix.getNumRows();
        if (matrix instanceof DMatrixSparse sparse) {
            copySparse(sparse);
        } else {
            for (int t = 0; t < count; t++) {
                int row = t;
                rows.add(Features.Single.of(row, Doubles.of(columns, j -> matrix.get(row, j))));
            }
        }
        for (Features.Single row : rows) {
            String place = "row " + row.constraint() + " of '" + name + "'";

            for (int k = 0; k < row.values().length; k++) {
                if (!Double.isFinite(row.values()[k])) {
                    throw new BadInputException(
                            place + " has " + Text.fault(row.values()[k]) + " in column " + row.point(k));
                }
            }
        }
    }

    public int size() {
        return count;
    }

    public void equate(double[] values) {
        requireOnePerRow(values);
        for (int t = 0; t < count; t++) {
            GivenWords.finite("the right side of row " + t + " of '" + name + "'", values[t]);
        }
        bound(values, values);
    }

    public void bound(double[] low, double[] high) {
        if (lower.length > 0) {
            throw new BadInputException("'" + name + "' already has a bound; for two, use between(low, high)");
        }
        requireOnePerRow(low);
        requireOnePerRow(high);
        for (int t = 0; t < count; t++) {
            if (!(low[t] <= high[t]) || low[t] == INF || high[t] == -INF) {
                throw new BadInputException(
                        "row " + t + " of '" + name + "' needs numbers as bounds, the lower one first, but got "
                                + Text.fault(low[t]) + " and " + Text.fault(high[t]));
            }
        }
        lower = low.clone();
        upper = high.clone();
    }

    boolean hasInequalities() {
        return !Arrays.equals(lower, upper);
    }

    /** How weights that are all 0 meet this block. It throws if they do not. */
    ConstraintReport withoutMass(int weights) {
        requireComplete(weights);
        for (int t = 0; t < count; t++) {
            if (lower[t] > 0 || upper[t] < 0) {
                throw new InfeasibleException(
                        "no weights exist: with mass 0 every weight is 0, so row " + t + " of '" + name + "', "
                                + requirement(t) + ", cannot hold",
                        List.of(name, "mass"));
            }
        }
        return new ConstraintReport(name, requirement(), 0, 0, 0, new double[count], new double[count]);
    }

    private void requireComplete(int weights) {
        if (lower.length == 0) {
            throw new BadInputException("'" + name
                    + "' is unfinished: end it with .equalTo(b), .atLeast(b), .atMost(b) or .between(low, high)");
        }
        if (columns != weights) {
            throw new BadInputException(
                    "'" + name + "' has " + columns + " columns, but the prior has " + weights + " weights");
        }
    }

    /** @param massGiven whether the user said what the weights sum to */
    void addTo(ModelBuilder builder, CouplingBuilder plan, boolean massGiven) {
        requireComplete(plan.columns());
        double mass = builder.mass;
        double[] units = new double[count];
        double[] centres = new double[count];
        double[] lows = new double[count];
        double[] highs = new double[count];
        for (Features.Single row : rows) {
            int t = row.constraint();
            boolean full = row.values().length == columns;
            ValueRange range = full ? ValueRange.EMPTY : new ValueRange(0, 0);
            for (double value : row.values()) {
                range = range.including(value);
            }
            requireReach(t, range, mass, massGiven);
            boolean band = lower[t] < upper[t];
            double low = band && lower[t] / mass <= range.least() ? -INF : range.clamp(lower[t] / mass);
            double high = band && upper[t] / mass >= range.greatest() ? INF : range.clamp(upper[t] / mass);
            units[t] = range.unit();
            // Centring would fill a sparse row.
            centres[t] = full ? range.clamp(low > -INF ? low : high) : 0;
            lows[t] = mass * ((low - centres[t]) / units[t]);
            highs[t] = mass * ((high - centres[t]) / units[t]);
            double[] scaled = Doubles.mapped(row.values(), value -> (value - centres[t]) / units[t]);
            plan.columnFunctions.add(new Features.Single(builder.next() + t, row.points(), scaled));
        }
        Group group = builder.addMoments(name, "'" + name + "'", Limits.between(lows, highs), name, units, centres);
        builder.report(solution -> ConstraintReport.equations(group, requirement(), solution));
    }

    private String requirement() {
        if (count == 1) {
            return requirement(0);
        }
        if (!hasInequalities()) {
            return "A p = b";
        }
        if (Arrays.stream(upper).allMatch(limit -> limit == INF)) {
            return "A p >= b";
        }
        return Arrays.stream(lower).allMatch(limit -> limit == -INF) ? "A p <= b" : "low <= A p <= high";
    }

    private String requirement(int row) {
        return new StatedConstraint(StatedConstraint.Kind.TARGET, name)
                .bound(lower[row], upper[row])
                .requirement();
    }

    /** A limit of the right sign but beyond the row's entries is most likely a count, which weights of mass 1 cannot give. */
    private void requireReach(int row, ValueRange range, double mass, boolean massGiven) {
        ValueRange sums = new ValueRange(mass * range.least(), mass * range.greatest());
        String description = "row " + row + " of '" + name + "', " + requirement(row) + ",";
        try {
            sums.requireReach(name, description, lower[row], upper[row]);
        } catch (InfeasibleException refusal) {
            boolean counts = (range.greatest() > 0 && lower[row] > range.greatest())
                    || (range.least() < 0 && upper[row] < range.least());
            if (massGiven || !counts) {
                throw refusal;
            }
            String advice =
                    "The weights sum to 1; for a constraint in counts or totals, give their sum, as in: mass 100";
            throw new InfeasibleException(refusal.getMessage() + ". " + advice, List.of(name));
        }
    }

    private void requireOnePerRow(double[] values) {
        if (values.length != count || count == 0) {
            throw new BadInputException("'" + name + "' has a matrix of " + count + " rows, but " + values.length
                    + " values on its right; it needs as many of each, and at least one");
        }
    }

    private void copySparse(DMatrixSparse matrix) {
        List<TreeMap<Integer, Double>> entries = new ArrayList<>();
        IntStream.range(0, count).forEach(unused -> entries.add(new TreeMap<>()));
        for (Iterator<DMatrixSparse.CoordinateRealValue> each = matrix.createCoordinateIterator(); each.hasNext(); ) {
            DMatrixSparse.CoordinateRealValue entry = each.next();
            entries.get(entry.row).merge(entry.col, entry.value, Double::sum);
        }
        for (TreeMap<Integer, Double> row : entries) {
            rows.add(new Features.Single(
                    rows.size(),
                    row.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    row.values().stream().mapToDouble(Double::doubleValue).toArray()));
        }
    }
}
