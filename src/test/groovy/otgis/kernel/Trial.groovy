package otgis.kernel

import groovy.transform.CompileStatic
import otgis.numeric.Workers
import otgis.problem.Cells
import otgis.problem.GroundCost

/** Runs a kernel beside the definitions. A miss is the worst error divided by the error allowed. */
@CompileStatic
class Trial {
    private static final double ACCURACY = 1e-12d
    private static final double ROUNDING = 2e-15d
    private static final int CELLS_CHECKED = 40_000

    private final GroundCost cost
    private final NaiveKernel naive
    private final NaiveKernel transposed
    private final double ceiling
    private final Kernel kernel
    private final Random random = new Random(7)
    private final Map<String, Double> misses = [:]

    Trial(String name, GroundCost cost, double epsilon) {
        this.cost = cost
        naive = new NaiveKernel(cost.source(), cost.target(), cost.squared, epsilon)
        transposed = new NaiveKernel(cost.target(), cost.source(), cost.squared, epsilon)
        ceiling = cost.ceiling()
        kernel = kernel(name, cost, epsilon, new Workers(2, {}))
    }

    static Kernel kernel(String name, GroundCost cost, double epsilon, Workers workers) {
        int rows = cost.source().size
        int columns = cost.target().size
        switch (name) {
            case 'fft': return GridKernels.fft(cost, epsilon, workers)
            case 'separable': return GridKernels.separable(cost, epsilon, workers)
            case 'lazy': return new DirectKernel(cost, rows, columns, epsilon, workers)
            default:
                double[][] stored = new double[rows][]
                for (int i = 0; i < rows; i++) {
                    stored[i] = cost.row(i, new double[columns])
                }
                return new DirectKernel(Cells.stored(stored), rows, columns, epsilon, workers)
        }
    }

    /** The operations that err by more than is allowed on these inputs, and by what factor. */
    Map<String, Double> failures(List<Logs> inputs) {
        for (Logs input : inputs) {
            checkRows(input)
            checkColumns(input)
        }
        misses
    }

    private void checkRows(Logs input) {
        double[] logs = input.on(cost.target(), naive.epsilon, random)
        double[] values = random.doubles(logs.length, -1d, 1d).toArray()
        double[] potential = Arrays.stream(logs).map { double log -> log * naive.epsilon }.toArray()
        double[] logSums = kernel.apply(logs)
        double[] meanCosts = kernel.meanCost(logs)
        double[] cheapest = kernel.cheapest(potential)
        Averaging averaging = kernel.averaging(logs)
        double[] means = averaging.means(values)
        for (int i : sample(logSums.length, logs.length)) {
            NaiveKernel.Row row = naive.row(i, logs, values)
            double allowed = allowance(row)
            double least = naive.cheapest(i, potential)
            note('apply', input, logSums[i], row.logSum(), allowed)
            note('logSums', input, averaging.logSums()[i], row.logSum(), allowed)
            note('means', input, means[i], row.mean(), 4d * allowed)
            note('meanCost', input, meanCosts[i], row.meanCost(), allowed * ceiling)
            note('cheapest', input, cheapest[i], least, 4d * ROUNDING * (ceiling + Math.abs(least)))
        }
        checkSpread(input, logs, averaging)
    }

    /** It takes the rows' sums as given, since they have been checked. */
    private void checkSpread(Logs input, double[] logs, Averaging averaging) {
        double[] logSums = averaging.logSums()
        double[] values = random.doubles(logSums.length, -1d, 1d).toArray()
        double[] masses = new double[logSums.length]
        double[] scales = new double[logSums.length]
        for (int i = 0; i < masses.length; i++) {
            masses[i] = i % 7 == 3 ? 0d : Math.exp(-60d * random.nextDouble())
            scales[i] = Double.isInfinite(logSums[i]) ? logSums[i] : Math.log(masses[i]) - logSums[i]
        }
        double[] spread = averaging.spread(masses, values)
        for (int j : sample(logs.length, masses.length)) {
            NaiveKernel.Row column = transposed.row(j, scales, values)
            double arrival = Math.exp(column.logSum() + logs[j])
            note('spread', input, spread[j], arrival * column.mean(), 4d * allowance(column) * arrival + 1e-300d)
        }
    }

    private void checkColumns(Logs input) {
        double[] logs = input.on(cost.source(), naive.epsilon, random)
        double[] logSums = kernel.applyTransposed(logs)
        for (int j : sample(logSums.length, logs.length)) {
            NaiveKernel.Row column = transposed.row(j, logs, new double[logs.length])
            note('applyTransposed', input, logSums[j], column.logSum(), allowance(column))
        }
    }

    /** 1e-12, plus what rounding the logarithms and the coordinates does to the exponents that count. */
    private double allowance(NaiveKernel.Row row) {
        double extent = cost.squared ? Math.sqrt(ceiling) : ceiling
        double coordinates = extent * (cost.squared ? 2d * Math.sqrt(row.meanCost()) : 1d)
        double logs = Double.isInfinite(row.logSum()) ? 0d : Math.abs(row.logSum())
        ACCURACY + ROUNDING * (logs + (row.meanCost() + coordinates) / naive.epsilon)
    }

    /** Every index of a small problem; of a large one, the ends and some others. */
    private int[] sample(int count, int cellsEach) {
        int wanted = Math.max(8, (int) CELLS_CHECKED.intdiv(cellsEach))
        int[] indices = new int[Math.min(count, wanted)]
        for (int k = 1; k < indices.length; k++) {
            indices[k] = count <= wanted ? k : (k == 1 ? count - 1 : random.nextInt(count))
        }
        indices
    }

    private void note(String what, Logs input, double actual, double expected, double allowed) {
        double miss = Double.compare(actual + 0d, expected + 0d) == 0 ? 0d : Math.abs(actual - expected) / allowed
        if (Double.isNaN(miss) || miss > 1d) {
            String key = "$what on $input"
            misses[key] = Math.max(misses.getOrDefault(key, 0d), miss)
        }
    }
}
