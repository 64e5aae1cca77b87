package otgis.solve.plan;

import static otgis.numeric.Loops.FAST;

import java.util.List;
import java.util.function.Supplier;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.Capacity;
import otgis.problem.Conditional;
import otgis.problem.Coupling;

/**
 * The sums of one plan.
 *
 * @param rowMasses by part and row
 * @param conditionalSums of mass times function, by constraint, part and row
 * @param overflow the mass above the cells' capacities
 * @param prices made on demand, since a kernel needs a further product for them
 */
public record PlanSums(
        double[][] rowMasses,
        double[] columnMasses,
        double[][][] conditionalSums,
        double[] jointSums,
        double overflow,
        Supplier<Prices> prices) {

    /** The sums of cost times p, and of p (log p - 1). */
    public record Prices(double cost, double entropy) {}

    /** Writes one row's masses, and returns their sum of p (log p - 1). */
    public interface RowReader {
        double read(int i, double[] out);
    }

    public double conditionalSum(int constraint, int row) {
        double sum = 0;
        for (double[] part : conditionalSums[constraint]) {
            sum += part[row];
        }
        return sum;
    }

    /** Sums the rows, with one of the {@code readers} for each thread. */
    public static PlanSums ofRows(Coupling coupling, Supplier<RowReader> readers, Workers workers) {
        int rows = coupling.rows();
        int columns = coupling.columns();

        List<Conditional> conditionals = coupling.conditionals();
        double[][] rowMasses = new double[coupling.partCount()][rows];
        double[][][] conditionalSums = new double[conditionals.size()][coupling.partCount()][rows];
        double[] costs = new double[rows];
        double[] entropies = new double[rows];
        double[] overflows = new double[rows];
        Capacity capacity = coupling.capacity();
        ColumnSums totals = new ColumnSums(coupling);
        totals.overRows(workers, (piece, from, to) -> {
            RowReader reader = readers.get();
            double[] masses = new double[columns];
            double[] scratch = new double[columns];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, columns);
                if (coupling.isClosedRow(i)) {
                    continue;
                }
                int[] parts = coupling.parts(i);
                entropies[i] = reader.read(i, masses);
                costs[i] = FAST.weightedSum(masses, coupling.cost().row(i, scratch), 0, coupling.width(i));
                totals.add(piece, i, masses, scratch);
                overflows[i] = capacity == null
                        ? 0
                        : overflow(masses, capacity.limits().row(i, scratch));
                for (int part = 0; part < rowMasses.length; part++) {
                    rowMasses[part][i] = FAST.sum(masses, parts[part], parts[part + 1]);
                }
                for (int l = 0; l < conditionalSums.length; l++) {
                    double[] function = conditionals.get(l).function().row(i, scratch);
                    for (int part = 0; part < rowMasses.length; part++) {
                        conditionalSums[l][part][i] = FAST.dot(masses, function, parts[part], parts[part + 1]);
                    }
                }
            }
        });
        Prices prices = new Prices(Doubles.sum(costs), Doubles.sum(entropies));
        return new PlanSums(
                rowMasses, totals.columns(), conditionalSums, totals.joints(), Doubles.sum(overflows), () -> prices);
    }

    private static double overflow(double[] masses, double[] limits) {
        double sum = 0;
        for (int j = 0; j < masses.length; j++) {
            sum += masses[j] > limits[j] ? masses[j] - limits[j] : 0;
        }
        return sum;
    }
}
