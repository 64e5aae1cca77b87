package otgis.solve.simplex;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Indices;
import otgis.numeric.Lazy;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Metric;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.search.LeastReducedCosts;
import otgis.solve.check.Audit;
import otgis.solve.control.Method;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.plan.Basis;
import otgis.solve.plan.CellList;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.SparsePlan;

/** Plain transport at epsilon 0. On the line a named cost needs only a sort, and any other problem takes pivots. */
public final class NetworkSimplex implements Method {
    /** A step prices all arcs once. Geometric costs take under ten, and the hardest others some hundreds. */
    private static final int MOST_STEPS = 10_000;

    /** Forbidden pairs may be left with this share of the mass, as a point that no pair can serve may. */
    private static final double NEGLIGIBLE = 1e-10;

    private final Model model;
    private final CostScale costs;
    private final Monitor monitor;
    private final Workers workers;
    private final Runnable infeasibilityTest;
    private final boolean vertex;
    private final @Nullable Iterate start;
    private Optional<String> whyCold = Optional.empty();
    private @Nullable Supplier<Iterate> latest;
    private boolean solved;

    /** Whether ties that should be blended are not. A sample shows most such cases at once, and reading the plan the rest. */
    private volatile boolean tooManyTies;

    private MethodKind kind = MethodKind.NETWORK_SIMPLEX;

    /**
     * A run on a model that this method {@link #suits}.
     *
     * @param infeasibilityTest throws if it can prove that no plan exists
     * @param vertex whether ties are left unblended
     */
    public NetworkSimplex(
            Model model,
            CostScale costs,
            Monitor monitor,
            Runnable infeasibilityTest,
            boolean vertex,
            @Nullable Iterate start) {
        this.model = model;
        this.costs = costs;
        this.monitor = monitor;
        this.workers = monitor.workers();
        this.infeasibilityTest = infeasibilityTest;
        this.vertex = vertex;
        this.start = start;
    }

    /** Whether the model asks only for one plan's marginals and mass, at epsilon 0. */
    public static boolean suits(Model model) {
        return model.epsilon() == 0 && model.hasOnlyMarginals() && model.isHard();
    }

    @Override
    public MethodKind kind() {
        return kind;
    }

    @Override
    public @Nullable Iterate last() {
        return latest == null ? null : latest.get();
    }

    @Override
    public Optional<String> whyCold() {
        return whyCold;
    }

    @Override
    public Status run() {
        monitor.begin(MOST_STEPS);
        Balanced problem = new Balanced(model, costs, workers);
        kind = problem.isLine() ? MethodKind.SORTING : kind;
        Status status = problem.isLine() ? sort(problem) : pivot(problem);
        solved = status == Status.CONVERGED;
        return status;
    }

    private Status pivot(Balanced problem) {
        Units masses = problem.units.perturbed();
        Network network = problem.network(masses, costs, workers);
        Basis earlier = earlierBasis(problem.coupling);
        if (earlier == null) {
            whyCold = Optional.of("the network simplex needs a basis of its own, between as many points");
        } else {
            Network.Start warm = Restart.from(earlier, problem, masses, network);
            Status status =
                    pivot(problem, network, new ColumnGeneration(network, warm, network.pivotsOfOwnStart(), workers));
            if (status != null) {
                return status;
            }
            whyCold = TOO_FAR;
        }
        return Objects.requireNonNull(pivot(problem, network, new ColumnGeneration(network, workers)));
    }

    private @Nullable Basis earlierBasis(Coupling coupling) {
        return start != null
                        && start.plans().get(0) instanceof SparsePlan plan
                        && plan.coupling().rows() == coupling.rows()
                        && plan.coupling().columns() == coupling.columns()
                ? plan.basis().get()
                : null;
    }

    /** Runs to the end, or returns null if the start is given up. */
    private @Nullable Status pivot(Balanced problem, Network network, ColumnGeneration generation) {
        SpanningTree tree = generation.tree;
        latest = () -> iterate(
                problem,
                allowedFlows(problem, network, tree),
                tree.rowPotentials(),
                tree.columnPotentials(),
                () -> ties(network, tree),
                () -> Restart.basis(problem, generation));
        Bridges bridges = new Bridges(problem.units, network);
        for (boolean first = true; ; first = false) {
            monitor.beforeStep();
            boolean moved = generation.optimise();
            if (generation.hasGivenUp()) {
                return null;
            }
            // Arcs that gain by their potentials and not around their cycles are rounding.
            double violation = moved || first ? generation.extend() : 0;
            monitor.afterStep(violation > 0 ? violation / Math.max(costs.range(), violation) : 0, 0);
            if (ruleIsMet()) {
                return Status.STOPPED;
            }
            if (violation == 0 && bridges.recharge(tree) && !bridges.areFree()) {
                generation.extend();
            } else if (violation == 0) {
                if (!(network instanceof DenseNetwork dense)
                        || forbiddenMass(problem, dense, tree) <= NEGLIGIBLE * model.mass()) {
                    limitBlending(network, tree.rowPotentials(), tree.columnPotentials());
                    return ending();
                }
                if (!dense.raisePenalty()) {
                    infeasibilityTest.run();
                    return Status.STALLED;
                }
                tree.reprice(network);
                generation.extend();
            }
        }
    }

    /** In their order the north-west corner rule is optimal, and each step of its staircase gives one more potential. */
    private Status sort(Balanced problem) {
        monitor.beforeStep();
        Flows stairs = Flows.staircase(problem.units.supply(), problem.units.demand());
        double[][] x = {Indices.pick(problem.ground().sourceAxes()[0], problem.rows)};
        double[][] y = {Indices.pick(problem.ground().targetAxes()[0], problem.columns)};
        Metric metric = problem.ground().metric();
        ArcCosts distances = (i, j) -> metric.between(x, i, y, j);
        double[] charges = new Bridges(problem.units, distances).along(stairs);
        double[] rowPotential = new double[problem.rows.length];
        double[] columnPotential = new double[problem.columns.length];
        for (int arc = 0; arc < stairs.size; arc++) {
            int i = stairs.rows[arc];
            int j = stairs.columns[arc];

            if (arc > 0 && i > stairs.rows[arc - 1]) {
                rowPotential[i] = charges[arc] - columnPotential[j];
            } else {
                columnPotential[j] = charges[arc] - rowPotential[i];
            }
        }
        Supplier<UnaryOperator<CellList>> ties = () -> {
            Network network = problem.network(problem.units, costs, workers);
            SpanningTree tree = new SpanningTree(stairs, network);
            tree.reprice((i, j) -> rowPotential[i] + columnPotential[j]);
            return ties(network, tree);
        };
        // A strictly convex cost ties only where points repeat.
        if (metric != Metric.SQUARED || hasRepeats(x[0]) || hasRepeats(y[0])) {
            limitBlending(distances, rowPotential, columnPotential);
        }
        latest = () -> iterate(problem, stairs, rowPotential, columnPotential, ties, () -> null);
        whyCold = Optional.of("a sort solves this problem at once");
        monitor.afterStep(0, 0);
        return ruleIsMet() ? Status.STOPPED : ending();
    }

    /** Reading the plan must cost about what the solve did, so too many ties leave it a vertex. */
    private void limitBlending(ArcCosts arcs, double[] rowPotential, double[] columnPotential) {
        tooManyTies = !vertex && OptimalFace.isTooLarge(arcs, rowPotential, columnPotential);
    }

    private static boolean hasRepeats(double[] sorted) {
        for (int k = 1; k < sorted.length; k++) {
            if (sorted[k] == sorted[k - 1]) {
                return true;
            }
        }
        return false;
    }

    private boolean ruleIsMet() {
        return monitor.ruleIsMet(() -> new Audit(Objects.requireNonNull(last()), workers));
    }

    /** A user's rule that the optimum does not meet never will be. */
    private Status ending() {
        return monitor.hasRule() ? Status.STALLED : Status.CONVERGED;
    }

    private static double forbiddenMass(Balanced problem, DenseNetwork network, SpanningTree tree) {
        Flows flows = tree.flowsFor(problem.units.supply(), problem.units.demand());
        double units = 0;
        for (int arc = 0; arc < flows.size; arc++) {
            units += network.forbids(flows.rows[arc], flows.columns[arc]) ? Math.max(0, flows.amounts[arc]) : 0;
        }
        return units * problem.unit;
    }

    /** The tree's allowed arcs, with the flows of the true masses. */
    private static Flows allowedFlows(Balanced problem, Network network, SpanningTree tree) {
        Flows flows = tree.flowsFor(problem.units.supply(), problem.units.demand());
        if (!(network instanceof DenseNetwork dense)) {
            return flows;
        }
        Flows allowed = new Flows(network.rows(), network.columns());
        for (int arc = 0; arc < flows.size; arc++) {
            if (!dense.forbids(flows.rows[arc], flows.columns[arc])) {
                allowed.add(flows.rows[arc], flows.columns[arc], flows.amounts[arc]);
            }
        }
        return allowed;
    }

    private UnaryOperator<CellList> ties(Network network, SpanningTree tree) {
        return cells -> {
            OptimalFace face = new OptimalFace(network, tree, workers);
            CellList centre = face.centre(cells);
            tooManyTies = face.isUnfinished();
            return centre;
        };
    }

    private Iterate iterate(
            Balanced problem,
            Flows basis,
            double[] rowPotential,
            double[] columnPotential,
            Supplier<UnaryOperator<CellList>> ties,
            Supplier<@Nullable Basis> forLater) {
        CellList corner = cells(problem, basis);
        Lazy<CellList> plain = new Lazy<>(() -> problem.inModel(corner));
        Lazy<CellList> shown = vertex || !solved || tooManyTies
                ? plain
                : new Lazy<>(() -> problem.inModel(ties.get().apply(corner)));
        double[][] multipliers = problem.multipliers(rowPotential, columnPotential);
        Coupling coupling = problem.coupling;
        LeastReducedCosts.Hints hints = problem.isCloud()
                ? new LeastReducedCosts.Hints(
                        problem.rows,
                        problem.columns,
                        basis.partners(problem.rows.length),
                        basis.transposed().partners(problem.columns.length))
                : null;
        // Where masses are only limits, tied plans have different marginals, so the check must see the blend.
        SparsePlan plan = new SparsePlan(
                coupling,
                (problem.hasSpare() ? shown : plain).get(),
                new Lazy<>(() -> shown.get().byRows(coupling.rows(), coupling.columns())),
                multipliers[0],
                hints,
                forLater,
                () -> tooManyTies ? List.of(OptimalFace.NOT_BLENDED) : List.of());
        return new Iterate(model, 0, multipliers[1], List.of(plan));
    }

    /** The flows as masses. A row too faint for one unit gives its whole weight to an arc of its own. */
    private static CellList cells(Balanced problem, Flows basis) {
        long[] supply = problem.units.supply();
        double[] weights = problem.coupling.rowLimits().lower();
        boolean[] served = new boolean[supply.length];
        double[] masses = new double[basis.size];
        for (int arc = 0; arc < masses.length; arc++) {
            int i = basis.rows[arc];
            if (problem.units.carriesMass(basis, arc)) {
                masses[arc] = basis.amounts[arc] * problem.unit;
                served[i] = true;
            }
        }
        for (int arc = 0; arc < masses.length; arc++) {
            int i = basis.rows[arc];
            if (!served[i] && supply[i] < Units.DUST && problem.rows[i] < weights.length) {
                masses[arc] = weights[problem.rows[i]];
                served[i] = true;
            }
        }
        return new CellList(basis.rows, basis.columns, masses)
                .pick(Indices.where(masses.length, arc -> masses[arc] > 0));
    }
}
