package otgis.solve.presolve;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import otgis.numeric.Indices;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Capacity;
import otgis.problem.Cells;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.Features;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Joints;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.problem.SparseCells;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.StoredPlan;
import otgis.solve.plan.WarmStart;

/**
 * A linear programme with its rows and columns exchanged. The methods eliminate the rows and factorise a matrix in the
 * columns, so few points against many are solved the other way round. A row's conditional constraints then become
 * shared ones that touch one column each.
 */
public final class Transposition {
    /** The columns must outnumber the rows' own constraints by this factor, since short rows are slow in the vector loops. */
    private static final int RATIO = 6;

    /** A matrix in fewer columns than this is factorised in about a millisecond. */
    private static final int FEW_COLUMNS = 500;

    private static final double INF = Double.POSITIVE_INFINITY;

    private final Model given;
    private final Coupling coupling;
    private final Group marginal;

    /** What is added to the index of each shared constraint after the marginal. */
    private final int shift;

    /** For each group of constraints after the given ones, the conditional constraint that it comes from. */
    private final List<Integer> origins = new ArrayList<>();

    private final Model exchanged;

    /** Exchanges a model that this {@link #suits}. */
    public Transposition(Model given, Workers workers) {
        this.given = given;
        this.coupling = given.couplings().get(0);
        this.marginal = given.groups().get(0);
        this.shift = coupling.rows() - coupling.columns();
        int rows = coupling.rows();
        List<Group> groups = new ArrayList<>(List.of(Group.plain(
                coupling.rowName(), coupling.rowLabel().description(), Group.Kind.MARGINAL, 0, coupling.rowLimits())));
        given.groups().stream().skip(1).forEach(group -> groups.add(group.movedBy(shift)));
        List<Joints.Joint> joints = new ArrayList<>();
        for (Joints.Joint joint : coupling.joints().all()) {
            joints.add(new Joints.Joint(joint.constraint() + shift, transposed(joint.function(), workers)));
        }
        for (int l = 0; l < coupling.conditionals().size(); l++) {
            addConditional(l, groups, joints);
        }
        boolean[] closedRows = new boolean[rows];
        for (int i = 0; i < rows; i++) {
            closedRows[i] = coupling.isClosedRow(i);
        }
        Capacity capacity = coupling.capacity();
        Coupling turned = new Coupling(
                new int[] {0, rows},
                transposed(coupling.cost(), workers),
                1,
                /* rowLabel= */ coupling.columnLabel(),
                /* columnLabel= */ coupling.rowLabel(),
                marginal.limits().closing(coupling.closedColumns()),
                List.of(),
                new Features(coupling.columns(), List.of(), moved(coupling.columnFeatures())),
                new Features(rows, Features.identity(rows).runs(), moved(coupling.rowFeatures())),
                new Joints(joints, /* rows= */ coupling.columns(), /* columns= */ rows),
                closedRows,
                capacity == null
                        ? null
                        : new Capacity(transposed(capacity.limits(), workers), transposed(capacity.logs(), workers)),
                null);
        this.exchanged = new Model(List.of(turned), groups, 0, given.mass(), given.massFixed());
    }

    public static boolean suits(Model model) {
        Coupling first = model.couplings().get(0);
        return model.epsilon() == 0
                && model.couplings().size() == 1
                && first.partCount() == 1
                && model.group(Group.Kind.MARGINAL)
                        .filter(group -> group.limits().isHard())
                        .isPresent()
                && first.rowLimits().isHard()
                && first.columns()
                        >= Math.max(
                                FEW_COLUMNS, RATIO * (1.0 + first.conditionals().size()) * first.rows());
    }

    public Model model() {
        return exchanged;
    }

    /** What the exchanged model can take from an earlier solution: the reverse of {@link #restored}. */
    public WarmStart borrowed(Iterate earlier) {
        WarmStart own = WarmStart.borrowed(given, earlier);
        WarmStart start = WarmStart.zero(exchanged);
        double[] shared = start.multipliers();
        int rows = coupling.rows();
        double[] rowMultipliers = earlier.plans().get(0).rowMultipliers();
        System.arraycopy(rowMultipliers, 0, shared, 0, rowMultipliers.length == rows ? rows : 0);
        System.arraycopy(own.multipliers(), marginal.end(), shared, rows, given.shared() - marginal.end());
        for (int k = 0; k < origins.size(); k++) {
            double unit = coupling.conditionals().get(origins.get(k)).unit();
            FAST.addScaled(
                    unit, own.tilts().get(0)[origins.get(k)], 0, shared, given.shared() + shift + k * rows, rows);
        }
        return start;
    }

    /** An iterate of the exchanged model as one of the given model. */
    public Iterate restored(Iterate iterate) {
        PlanState plan = iterate.plans().get(0);
        int rows = coupling.rows();
        double[][] masses = new double[rows][coupling.columns()];
        for (int j = 0; j < coupling.columns(); j++) {
            double[] column = plan.row(j);
            for (int i = 0; i < rows; i++) {
                masses[i][j] = column[i];
            }
        }
        double[] shared = Arrays.copyOf(plan.rowMultipliers(), given.shared());
        System.arraycopy(iterate.multipliers(), rows, shared, marginal.end(), shared.length - marginal.end());
        double[][] tilts = new double[coupling.conditionals().size()][rows];
        for (int k = 0; k < origins.size(); k++) {
            FAST.addScaled(
                    1 / coupling.conditionals().get(origins.get(k)).unit(),
                    iterate.multipliers(),
                    given.shared() + shift + k * rows,
                    tilts[origins.get(k)],
                    0,
                    rows);
        }
        return new Iterate(
                given,
                0,
                shared,
                List.of(new StoredPlan(coupling, masses, Arrays.copyOf(iterate.multipliers(), rows), tilts)));
    }

    /** For each limit, a group that bounds every row's sum of mass times the function less that limit. */
    private void addConditional(int index, List<Group> groups, List<Joints.Joint> joints) {
        Conditional conditional = coupling.conditionals().get(index);
        int rows = coupling.rows();
        int[] all = Indices.where(coupling.columns(), j -> true);
        for (double limit : DoubleStream.of(conditional.lower(), conditional.upper())
                .filter(Double::isFinite)
                .distinct()
                .toArray()) {
            double[] lower = new double[rows];
            double[] upper = new double[rows];
            Arrays.setAll(lower, i -> limit == conditional.lower() && !coupling.isClosedRow(i) ? 0 : -INF);
            Arrays.setAll(upper, i -> limit == conditional.upper() && !coupling.isClosedRow(i) ? 0 : INF);
            int start = groups.get(groups.size() - 1).end();
            groups.add(Group.plain(
                    conditional.name(),
                    conditional.description(),
                    Group.Kind.MOMENT,
                    start,
                    new Limits(lower, upper, INF, conditional.price() * conditional.unit())));
            origins.add(index);
            for (int i = 0; i < rows; i++) {
                double[] values = Arrays.stream(conditional.function().row(i, new double[all.length]))
                        .map(value -> (value - limit) / conditional.unit())
                        .toArray();
                int[] column = new int[all.length];
                Arrays.fill(column, i);
                joints.add(new Joints.Joint(start + i, new SparseCells(rows, all, column, values)));
            }
        }
    }

    private List<Features.Single> moved(Features features) {
        return features.singles().stream()
                .map(single -> new Features.Single(single.constraint() + shift, single.points(), single.values()))
                .toList();
    }

    private Cells transposed(Cells function, Workers workers) {
        if (function instanceof SparseCells sparse) {
            int[] order = Indices.grouped(sparse.columns(), sparse.values().length, coupling.columns())
                    .items();
            return new SparseCells(
                    coupling.rows(),
                    Indices.pick(sparse.columns(), order),
                    Indices.pick(sparse.rows(), order),
                    Indices.pick(sparse.values(), order));
        }
        if (function instanceof GroundCost ground && !ground.isStored()) {
            return ground.transposed();
        }
        Memory.requireArrays(
                coupling.rows(),
                coupling.columns(),
                "the linear programme, with " + Text.rough(coupling.cells()) + " cells,");
        double[][] turned = new double[coupling.columns()][coupling.rows()];
        double[] scratch = new double[coupling.columns()];
        for (int i = 0; i < coupling.rows(); i++) {
            workers.checkpoint(i, scratch.length);
            double[] row = function.row(i, scratch);
            for (int j = 0; j < turned.length; j++) {
                turned[j][i] = row[j];
            }
        }
        return Cells.stored(turned);
    }
}
