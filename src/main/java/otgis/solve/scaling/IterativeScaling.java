package otgis.solve.scaling;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.kernel.Kernel;
import otgis.kernel.RememberingKernel;
import otgis.numeric.Workers;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.check.Audit;
import otgis.solve.control.Method;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.plan.ExactSteps;
import otgis.solve.plan.GibbsPlan;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.Route;
import otgis.solve.plan.WarmStart;

/**
 * The paper's Algorithms 1 to 4, in logarithms. A sweep visits each block of constraints once, with its exact projection or
 * one step of generalised iterative scaling. Stacked, all the steps start from the same plan and are averaged, which is
 * one step for the system of all the normalised blocks.
 */
public final class IterativeScaling implements Method {
    private static final int MOST_SWEEPS = 1_000_000;
    private static final int PATIENCE = 200;

    /** Finds a block's step from the plans as they stand, and returns the action that takes it. */
    private interface Block extends Supplier<Runnable> {}

    private final Model given;
    private final Model model;
    private final Monitor monitor;
    private final Workers workers;
    private final Runnable infeasibilityTest;
    private final double epsilon;
    private final double[] shared;
    private final List<ScaledPlan> plans = new ArrayList<>();
    /** The epsilon in a step's formula: the model's, or stacked, that over the number of blocks. */
    private double stride;

    private boolean untouched;
    private @Nullable Iterate latest;

    /** @param model {@code given} after presolve */
    public IterativeScaling(
            Model given,
            Model model,
            Route route,
            Monitor monitor,
            Runnable infeasibilityTest,
            @Nullable Iterate start) {
        this.given = given;
        this.model = model;
        this.monitor = monitor;
        this.workers = monitor.workers();
        this.infeasibilityTest = infeasibilityTest;
        this.epsilon = model.epsilon();
        this.untouched = start == null;
        WarmStart warmStart = start == null ? WarmStart.zero(model) : WarmStart.borrowed(model, start);
        this.shared = warmStart.multipliers();
        for (Coupling coupling : model.couplings()) {
            double[][] tilts = warmStart.tilts().get(plans.size());
            Kernel kernel =
                    coupling.isScaledKernel() ? new RememberingKernel(route.kernel(coupling, epsilon, workers)) : null;
            plans.add(new ScaledPlan(coupling, epsilon, tilts, kernel, workers));
        }
    }

    public static void requireSuitable(Model model, MethodKind method) {
        if (model.hasCapacity() || !model.conditionals().allMatch(Conditional::isHard)) {
            throw new BadInputException("method '" + method + "' has no projection for "
                    + (model.hasCapacity() ? "a capacity" : "a soft conditional constraint")
                    + "; method 'auto' solves it");
        }
        if (model.group(Group.Kind.DISC).isPresent()) {
            throw new BadInputException(
                    "method '" + method + "' has no projection for circularVarianceAtLeast; method 'auto' solves it");
        }
    }

    @Override
    public MethodKind kind() {
        return monitor.settings().method();
    }

    @Override
    public @Nullable Iterate last() {
        return latest;
    }

    @Override
    public Status run() {
        monitor.begin(MOST_SWEEPS);
        List<Block> blocks = blocks();
        boolean stacked = kind() == MethodKind.STACKED;
        stride = stacked ? epsilon / blocks.size() : epsilon;
        for (int sweep = 1; ; sweep++) {
            monitor.beforeStep();
            if (stacked) {
                blocks.stream().map(Block::get).toList().forEach(Runnable::run);
            } else {
                blocks.forEach(block -> block.get().run());
            }
            double[] multipliers = shared.clone();
            List<PlanState> states = plans.stream()
                    .<PlanState>map(plan -> plan.state(multipliers))
                    .toList();
            Iterate iterate = new Iterate(model, epsilon, multipliers, states);
            Audit audit = new Audit(iterate, workers);
            latest = iterate;
            monitor.afterStep(audit.residual(), epsilon);
            if (monitor.hasRule()
                    ? monitor.ruleIsMet(() -> audit)
                    : audit.residual() <= monitor.settings().tolerance()) {
                return monitor.hasRule() ? Status.STOPPED : Status.CONVERGED;
            }
            if (sweep == PATIENCE) {
                infeasibilityTest.run();
            }
        }
    }

    /** Rows come first, as in Algorithm 2, unless they have conditional constraints, as in Algorithms 3 and 4. */
    private List<Block> blocks() {
        Coupling first = model.couplings().get(0);
        List<Block> blocks = new ArrayList<>();
        model.group(Group.Kind.MARGINAL).ifPresent(group -> blocks.add(() -> scaleColumns(group)));
        model.group(Group.Kind.LINK).ifPresent(unused -> blocks.add(this::link));
        model.group(Group.Kind.TOTAL).ifPresent(group -> blocks.add(() -> scaleTotal(group)));
        ScalingBlock.of(model, workers).forEach(block -> blocks.add(() -> step(block)));
        for (int l = 0; l < first.conditionals().size(); l++) {
            int index = l;
            blocks.add(() -> moving(plans.get(0).tilts[index], plans.get(0).conditionalStep(shared, index, stride)));
        }
        if (Arrays.stream(first.rowLimits().upper()).anyMatch(limit -> limit > 0 && Double.isFinite(limit))) {
            blocks.add(first.conditionals().isEmpty() ? 0 : blocks.size(), this::scaleRows);
        }
        return blocks;
    }

    private Runnable scaleRows() {
        List<Runnable> moves = new ArrayList<>();
        for (ScaledPlan plan : plans) {
            for (int part = 0; part < plan.rowMultipliers.length; part++) {
                double[] multipliers = plan.rowMultipliers[part];
                double[] logs = plan.logRows(shared, part);
                double[] change = new double[logs.length];
                Arrays.setAll(
                        change, i -> ExactSteps.scaling(plan.coupling.rowLimits(), i, multipliers[i], logs[i], stride));
                moves.add(moving(multipliers, change));
            }
        }
        return () -> moves.forEach(Runnable::run);
    }

    private Runnable scaleColumns(Group group) {
        ScaledPlan plan = plans.get(0);
        // Algorithm 3 scales its columns once before it meets the rows that cannot move.
        if (untouched && !plan.coupling.conditionals().isEmpty()) {
            plan = new ScaledPlan(given.couplings().get(0), epsilon, plan.tilts, null, workers);
        }
        untouched = false;
        double[] change = new double[shared.length];
        ExactSteps.marginal(group, shared, plan.logColumns(shared), stride, change);
        return moving(shared, change);
    }

    private Runnable link() {
        double[] change = new double[shared.length];
        ExactSteps.links(
                model, plans.stream().map(plan -> plan.logColumns(shared)).toList(), stride, change);
        return moving(shared, change);
    }

    private Runnable scaleTotal(Group group) {
        double[] change = new double[shared.length];
        change[group.start()] = ExactSteps.scaling(group.limits(), 0, shared[group.start()], logMass(), stride);
        return moving(shared, change);
    }

    private Runnable step(ScalingBlock block) {
        ScaledPlan plan = plans.get(0);
        double[] means = new double[shared.length];
        double logMass = switch (block.side) {
            case ROWS -> block.means(plan.logRows(shared, 0), means);
            case COLUMNS -> block.means(plan.logColumns(shared), means);
            case CELLS -> jointMeans(plan, means);
        };
        double[] change = new double[shared.length];
        if (logMass == Double.NEGATIVE_INFINITY) {
            return moving(shared, change);
        }
        double constant = block.step(shared, means, logMass, stride * plan.coupling.weight(), change);
        // The step's constant goes where the mass is held. With a free mass it is 0, since every limit is.
        Group total = model.group(Group.Kind.TOTAL).orElse(null);
        double[] rowChange = new double[plan.coupling.rows()];
        if (total != null) {
            change[total.start()] = constant;
        } else if (model.massFixed()) {
            Arrays.fill(rowChange, constant / plan.coupling.weight());
        }
        Runnable own = moving(shared, change);
        Runnable rows = moving(plan.rowMultipliers[0], rowChange);
        return () -> {
            own.run();
            rows.run();
        };
    }

    /** Sums the plan scaled to mass 1, so that nothing underflows. */
    private double jointMeans(ScaledPlan plan, double[] means) {
        double logMass = logMass();
        GibbsPlan state = plan.state(shared);
        double[] scales = state.exponents().logScales()[0];
        FAST.affine(1, scales, -logMass, scales, 0, scales.length);
        double[] sums = state.planSums(workers).jointSums();
        for (int k = 0; k < sums.length; k++) {
            means[plan.coupling.joints().get(k).constraint()] = sums[k];
        }
        return logMass;
    }

    private double logMass() {
        ExactSteps.LogSum sum = new ExactSteps.LogSum();
        Arrays.stream(plans.get(0).logRows(shared, 0)).forEach(sum::add);
        return sum.value();
    }

    private static Runnable moving(double[] multipliers, double[] change) {
        return () -> FAST.addScaled(1, change, multipliers, 0, multipliers.length);
    }
}
