package otgis.solve.paths.passes;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import otgis.kernel.Averaging;
import otgis.kernel.GridKernels;
import otgis.kernel.Kernel;
import otgis.kernel.KernelKind;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Workers;
import otgis.solve.paths.graph.Moves;

/** A step between two grids, taken by a fast kernel. It keeps nothing for each cell. */
public final class GridTransition implements Transition {
    private static final double INF = Double.POSITIVE_INFINITY;

    private final Moves.OnGrids moves;
    private final Workers workers;
    private final int rows;
    private final int columns;
    private double epsilon;
    private double[] logs = {};
    private @Nullable Kernel kernel;
    private @Nullable Averaging averaging;

    GridTransition(Moves.OnGrids moves, Workers workers) {
        this.moves = moves;
        this.workers = workers;
        this.rows = moves.cost().source().getSize();
        this.columns = moves.cost().target().getSize();
    }

    @Override
    public double[] relax(double[] ahead, double[] multipliers, double weight) {
        if (weight != epsilon) {
            epsilon = weight;
            kernel = moves.kernel() == KernelKind.FFT
                    ? GridKernels.fft(moves.cost(), epsilon, workers)
                    : GridKernels.separable(moves.cost(), epsilon, workers);
        }
        logs = Doubles.scaled(1 / epsilon, Indices.place(ahead, moves.to(), columns, -INF));
        averaging = kernel().averaging(logs);
        return onStates(averaging.logSums(), moves.from(), epsilon);
    }

    @Override
    public double[] push(double[] masses) {
        return spread(masses, Doubles.filled(masses.length, 1));
    }

    @Override
    public double[] average(double[] ahead, double[] multipliers) {
        return onStates(averaging().means(Indices.place(ahead, moves.to(), columns, 0)), moves.from(), 1);
    }

    @Override
    public double[] pushChange(double[] masses, double[] changes, double[] ahead, double[] multipliers, double[] sums) {
        double[] relative = average(ahead, multipliers);
        Arrays.setAll(relative, s -> masses[s] > 0 ? changes[s] / masses[s] - relative[s] : 0);
        double[] later = spread(masses, relative);
        double[] laterMasses = push(masses);
        Arrays.setAll(later, s -> later[s] + laterMasses[s] * ahead[s]);
        return later;
    }

    @Override
    public double[] best(double[] ahead, double[] multipliers, boolean costs) {
        if (costs) {
            return onStates(kernel().cheapest(Indices.place(ahead, moves.to(), columns, -INF)), moves.from(), -1);
        }
        return Doubles.filled(moves.from().length, FAST.max(ahead, 0, ahead.length));
    }

    /** The expected cost of the step. */
    public double cost(double[] masses) {
        return FAST.dot(masses, onStates(kernel().meanCost(logs), moves.from(), 1), 0, masses.length);
    }

    /** The expected logarithm of a move's probability, from the masses before and after the step. */
    public double meanLogProbability(double[] masses, double[] laterMasses) {
        return FAST.weightedSum(laterMasses, Indices.pick(logs, moves.to()), 0, laterMasses.length)
                - FAST.weightedSum(masses, Indices.pick(averaging().logSums(), moves.from()), 0, masses.length)
                - cost(masses) / epsilon;
    }

    @Override
    public double[] row(int state) {
        int point = moves.from()[state];
        double[] costs = moves.cost().row(point, new double[columns]);
        double logSum = averaging().logSums()[point];
        return Arrays.stream(moves.to())
                .mapToDouble(j -> Math.exp(logs[j] - costs[j] / epsilon - logSum))
                .toArray();
    }

    private double[] spread(double[] masses, double[] values) {
        double[] weights = Indices.place(masses, moves.from(), rows, 0);
        return Indices.pick(averaging().spread(weights, Indices.place(values, moves.from(), rows, 0)), moves.to());
    }

    private Kernel kernel() {
        return Objects.requireNonNull(kernel);
    }

    private Averaging averaging() {
        return Objects.requireNonNull(averaging);
    }

    private static double[] onStates(double[] values, int[] points, double factor) {
        return Doubles.of(points.length, s -> factor * values[points[s]]);
    }
}
