package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import otgis.error.InfeasibleException;
import otgis.formulation.paths.AdaptedStep.Coupled;
import otgis.formulation.paths.PathTree.Node;
import otgis.problem.Cells;
import otgis.problem.Model;
import otgis.result.NotConvergedException;
import otgis.result.Status;
import otgis.solve.PreparedProblem;
import otgis.solve.Solution;
import otgis.solve.control.Monitor;

/** Couples the next values of pairs of pasts, on one thread: in closed form where that is exact, and else by a solve. */
final class AdaptedCoupler {
    private static final double[] NO_POTENTIALS = {};

    /** Probabilities, and sums of costs, that differ by under this share of their size are equal but for rounding. */
    private static final double ROUNDING = 1e-14;

    /** Potentials over so many times a plan's cost lack the digits to prove it optimal, as beside a huge cost. */
    private static final double LARGEST_POTENTIAL = 1e3;

    private final Monitor monitor;
    private final boolean vertex;
    private @Nullable PreparedProblem problem;

    /**
     * @param dates how many small problems follow each other, and so share the tolerance
     * @param vertex whether any optimal plan will do at epsilon 0. Otherwise ties are blended
     */
    AdaptedCoupler(Monitor whole, int dates, boolean vertex) {
        this.monitor = whole.forTask(whole.settings().tolerance() / dates);
        this.vertex = vertex;
    }

    /** The best coupling, or null if forbidden pairs leave none. */
    @Nullable
    Coupled couple(AdaptedStep step, Node a, Node b) {
        if (a.shares.length == 1 || b.shares.length == 1) {
            return new Coupled(a.shares.length == 1 ? b.shares : a.shares, NO_POTENTIALS, 0);
        }
        boolean mayTryOrder = vertex && step.epsilon == 0 && monitor.settings().isAuto();
        Coupled inOrder = mayTryOrder ? inOrder(step, a, b) : null;
        try {
            return inOrder != null ? inOrder : solved(step, a, b);
        } catch (InfeasibleException forbidden) {
            return null;
        }
    }

    /**
     * Pairs the two laws' values in their order, and returns that plan if its potentials prove it optimal. They do on the
     * last date for any convex function of the distance, and often on earlier ones.
     */
    private static @Nullable Coupled inOrder(AdaptedStep step, Node a, Node b) {
        int rows = a.shares.length;
        int columns = b.shares.length;
        double[] masses = new double[rows * columns];
        double[] own = new double[rows];
        double[] potentials = new double[columns];
        double supply = a.shares[0];
        double demand = b.shares[0];
        double size = 0;
        double largest = 0;
        boolean newRow = false;
        for (int i = 0, j = 0; i < rows; ) {
            double cost = step.cost(a.children[i], b.children[j]);
            if (newRow) {
                own[i] = cost - potentials[j];
            } else {
                potentials[j] = cost - own[i];
            }
            double mass = Math.min(supply, demand);
            masses[i * columns + j] = mass > ROUNDING * Math.min(a.shares[i], b.shares[j]) ? mass : 0;
            size += mass * Math.abs(cost);
            largest = Math.max(largest, Math.abs(own[i]) + Math.abs(potentials[j]));
            newRow = j == columns - 1 || (supply <= demand && i < rows - 1);
            supply -= mass;
            demand -= mass;
            if (!newRow) {
                demand = b.shares[++j];
            } else if (++i < rows) {
                supply = a.shares[i];
            }
        }
        boolean optimal = Double.isFinite(largest) && largest <= LARGEST_POTENTIAL * size;
        for (int i = 0; i < rows && optimal; i++) {
            for (int j = 0; j < columns; j++) {
                optimal &= step.cost(a.children[i], b.children[j]) - own[i] - potentials[j] >= -ROUNDING * largest;
            }
        }
        return optimal ? new Coupled(masses, potentials, 0) : null;
    }

    private Coupled solved(AdaptedStep step, Node a, Node b) {
        int columns = b.shares.length;
        double[][] costs = new double[a.shares.length][columns];
        for (int i = 0; i < costs.length; i++) {
            Node from = a.children[i];
            Arrays.setAll(costs[i], j -> step.cost(from, b.children[j]));
        }
        Model model = Model.between(a.shares, b.shares, Cells.stored(costs), step.epsilon);
        problem = problem == null
                ? PreparedProblem.of(model, monitor, vertex, new ArrayList<>())
                : problem.revised(model);
        // The pair before had other values, so its solution would be no start.
        Solution solution = problem.solve(null);
        Status status = solution.status();
        if (status == Status.INTERRUPTED || status == Status.TIME_LIMIT) {
            throw monitor.stop(status);
        }
        if (!status.isSolved()) {
            throw new NotConvergedException(
                    "adaptedTransport did not converge on date " + step.date + ": "
                            + monitor.explain("transport", status),
                    status,
                    null);
        }
        double[] masses = new double[costs.length * columns];
        for (int i = 0; i < costs.length; i++) {
            System.arraycopy(solution.plan(0).row(i), 0, masses, i * columns, columns);
        }
        double[] potentials = solution.columnPotential(0);
        Arrays.setAll(potentials, j -> Double.isFinite(potentials[j]) ? potentials[j] : 0);
        return new Coupled(masses, potentials, solution.residual());
    }
}
