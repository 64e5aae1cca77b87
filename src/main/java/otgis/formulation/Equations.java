package otgis.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.problem.Features;
import otgis.problem.Group;
import otgis.problem.Limits;

/** One block A p = b of a projection, copied from the user's matrix row by row. */
public final class Equations {
    public String name;
    private final int columns;
    private final double[] values;
    private final List<Features.Single> rows = new ArrayList<>();

    public Equations(String name, DMatrix matrix, double[] values) {
        this.name = name;
        this.columns = matrix.getNumCols();
        this.values = values.clone();
        if (values.length != matrix.getNumRows() || values.length == 0) {
            throw new BadInputException("'" + name + "' has a matrix of " + matrix.getNumRows() + " rows, but "
                    + values.length + " values on its right; it needs as many of each, and at least one");
        }
        if (matrix instanceof DMatrixSparse sparse) {
            copySparse(sparse);
        } else {
            for (int t = 0; t < values.length; t++) {
                double[] row = new double[columns];
                for (int j = 0; j < columns; j++) {
                    row[j] = matrix.get(t, j);
                }
                rows.add(Features.Single.of(t, row));
            }
        }
        for (Features.Single row : rows) {
            String place = "row " + row.constraint() + " of '" + name + "'";
            GivenWords.finite("the right side of " + place, values[row.constraint()]);
            for (int k = 0; k < row.values().length; k++) {
                if (!Double.isFinite(row.values()[k])) {
                    throw new BadInputException(
                            place + " has " + Text.fault(row.values()[k]) + " in column " + row.point(k));
                }
            }
        }
    }

    void addTo(ModelBuilder builder, CouplingBuilder plan) {
        if (columns != plan.columns()) {
            throw new BadInputException(
                    "'" + name + "' has " + columns + " columns, but the prior has " + plan.columns() + " weights");
        }
        double[] units = new double[values.length];
        double[] centres = new double[values.length];
        double[] targets = new double[values.length];
        for (Features.Single row : rows) {
            int t = row.constraint();
            boolean full = row.values().length == columns;
            ValueRange range = full ? ValueRange.EMPTY : new ValueRange(0, 0);
            for (double value : row.values()) {
                range = range.including(value);
            }
            range.requireReach(
                    name, "row " + t + " of '" + name + "', = " + Text.number(values[t]) + ",", values[t], values[t]);
            units[t] = range.unit();
            // Centring would fill a sparse row.
            centres[t] = full ? range.clamp(values[t]) : 0;
            targets[t] = (range.clamp(values[t]) - centres[t]) / units[t];
            double[] scaled = Arrays.stream(row.values())
                    .map(value -> (value - centres[t]) / units[t])
                    .toArray();
            plan.columnFunctions.add(new Features.Single(builder.next() + t, row.points(), scaled));
        }
        Group group = builder.add(new Group(
                name,
                "'" + name + "'",
                Group.Kind.MOMENT,
                builder.next(),
                Limits.exactly(targets),
                name,
                units,
                centres));
        builder.report(solution -> ConstraintReport.equations(
                group, values.length == 1 ? "= " + Text.number(values[0]) : "A p = b", solution));
    }

    private void copySparse(DMatrixSparse matrix) {
        List<TreeMap<Integer, Double>> entries = new ArrayList<>();
        Arrays.stream(values).forEach(unused -> entries.add(new TreeMap<>()));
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
