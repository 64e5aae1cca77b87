package otgis.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.kernel.KernelKind;
import otgis.measure.Support;
import otgis.numeric.Memory;
import otgis.problem.Cells;
import otgis.problem.GroundCost;
import otgis.problem.Model;
import otgis.problem.SparseCells;
import otgis.result.NotConvergedException;
import otgis.result.Result;
import otgis.result.Status;
import otgis.solve.PreparedProblem;
import otgis.solve.Solution;
import otgis.solve.check.Audit;
import otgis.solve.control.Monitor;
import otgis.solve.control.Settings;
import otgis.solve.control.Stop;

/** One call of {@code solve()}: its clock, its notes, and the memory that its tables take. */
public final class SolveContext {
    /** Tables may take this share of the memory; the rest is the method's. */
    private static final double TABLE_SHARE = 0.45;

    /** Calling a function for more cells than this at every step takes minutes, so the user must ask for it. */
    private static final double MOST_CELLS_RECOMPUTED = 1e7;

    /** A function with entries in at most one cell of so many is quicker entry by entry than in the vector loops. */
    private static final double SPARSE_SHARE = 16;

    /** A value for source point i, with the coordinates x, and target point j, with the coordinates y. */
    interface CellFunction {
        double at(int i, int j, double[] x, double[] y);
    }

    public final String kind;
    public final Monitor monitor;
    private final @Nullable Result earlier;
    private @Nullable Solution start;
    private final List<String> notes = new ArrayList<>();
    private final Object functionLock;
    private double tableBytes;

    /** A call that may {@code start} from an earlier result. */
    public SolveContext(String kind, Settings settings, @Nullable AbstractResult start) {
        this.kind = kind;
        this.monitor = new Monitor(settings);
        this.earlier = start;
        this.start = start == null ? null : start.solution;
        this.functionLock = new Object();
    }

    private SolveContext(Monitor monitor, Object functionLock) {
        this.kind = "transport";
        this.monitor = monitor;
        this.earlier = null;
        this.functionLock = functionLock;
    }

    /** The context of one of this call's many transports. Their notes and tables are their own, but they call the user's functions in turn. */
    SolveContext part(Monitor own) {
        return new SolveContext(own, functionLock);
    }

    /** Does work that calls a user's function, which one thread at a time may do. */
    <T> T callingFunction(Supplier<T> work) {
        synchronized (functionLock) {
            return work.get();
        }
    }

    /** Solves, tells the listener, and throws unless the result is a solution. */
    public <R extends Result> R run(Function<SolveContext, R> problem) {
        R result;
        try {
            result = problem.apply(this);
        } catch (Stop stop) {
            throw new NotConvergedException(monitor.explain(kind, stop.status()), stop.status(), null);
        } finally {
            monitor.finish();
        }
        // An interrupted solve of a huge problem leaves its check for whoever asks, so that it ends at once.
        if (!(result instanceof AbstractResult solved) || solved.solution.isChecked()) {
            monitor.settings().listener().finished(result);
        }
        if (!result.getStatus().isSolved()) {
            throw new NotConvergedException(monitor.explain(kind, result.getStatus()), result.getStatus(), result);
        }
        return result;
    }

    public void note(String sentence) {
        notes.add(sentence);
    }

    public List<String> notes() {
        return notes;
    }

    /** The result of {@code startFrom}. */
    @Nullable
    Result earlierResult() {
        return earlier;
    }

    /** Whether the method is one of the paper's, whose iterates depend on how a constraint is written. */
    boolean followsPaper() {
        return !monitor.settings().isAuto();
    }

    Solution solve(Model model) {
        return solve(model, Audit::cost);
    }

    /**
     * Solves from the basis or the multipliers of {@code startFrom}, but prepares the model afresh. Routing and presolve take 2% of
     * a repeated solve at epsilon 0 between clouds of 2000 points, and 6% of one on a table of 500 x 500 or under a martingale on
     * 100 points. Keeping them would gain less than that: the user's words make a new model, whose functions would first have to
     * be compared with the old ones in every cell.
     *
     * @param cost the cost as the user counts it, for {@code stopWhen}
     */
    Solution solve(Model model, ToDoubleFunction<Audit> cost) {
        monitor.countCostAs(cost);
        return PreparedProblem.of(model, monitor, false, notes).solve(start);
    }

    Solution solveVertex(Model model) {
        return PreparedProblem.of(model, monitor, true, notes).solve(start);
    }

    Solution solveDebiased(Model model, Cells selfCost) {
        return PreparedProblem.of(model, monitor, false, notes).solveDebiased(selfCost, start);
    }

    /** Ends the whole call if a solve that the rest depends on has ended this way without a solution. */
    void requireSolved(Status status) {
        if (!status.isSolved()) {
            throw monitor.stop(status);
        }
    }

    /** Runs side problems, which the user's start does not describe. */
    <R> R withoutStart(Supplier<R> solves) {
        Solution kept = start;
        start = null;
        R result = solves.get();
        start = kept;
        return result;
    }

    /** Calls a user's function once for each cell and keeps the values; or, if they do not fit, on every visit. */
    Cells tabulate(String what, Support source, Support target, CellFunction function) {
        int columns = target.getSize();
        double cells = (double) source.getSize() * columns;
        KernelKind kernel = monitor.settings().kernel();
        boolean fits = tableBytes + 8 * cells <= TABLE_SHARE * Memory.budget();
        if (!fits && kernel != KernelKind.LAZY && (kernel == KernelKind.DENSE || cells > MOST_CELLS_RECOMPUTED)) {
            Memory.require(
                    (tableBytes + 8 * cells) / TABLE_SHARE,
                    "a problem that keeps " + what + " for " + source.getSize() + " x " + columns + " cells",
                    "Use fewer points, a named cost such as squaredDistance, or kernel 'lazy' (which calls the function"
                            + " again at every step)");
        }
        double[][] targets = new double[columns][];
        Arrays.setAll(targets, target::point);
        Cells computed = new Cells() {
            @Override
            public double[] row(int i, double[] out) {
                double[] point = source.point(i);
                double[] x = new double[point.length];
                double[] y = new double[target.getDimension()];
                // A user's function may write to shared variables, and to its arguments.
                synchronized (functionLock) {
                    for (int j = 0; j < columns; j++) {
                        if (j % 64 == 0) {
                            monitor.checkpoint();
                        }
                        out[j] = function.at(i, j, refilled(x, point), refilled(y, targets[j]));
                    }
                }
                return out;
            }

            @Override
            public double at(int i, int j, int width) {
                monitor.checkpoint();
                synchronized (functionLock) {
                    return function.at(i, j, source.point(i), targets[j].clone());
                }
            }
        };
        if (!fits || kernel == KernelKind.LAZY) {
            return computed;
        }
        tableBytes += 8 * cells;
        double[][] rows = new double[source.getSize()][];
        Arrays.setAll(rows, i -> computed.row(i, new double[columns]));
        return Cells.stored(rows);
    }

    /** The same values as a table, if there is room for one. */
    Cells stored(Cells function, int rows, int columns) {
        double bytes = 8.0 * rows * columns;
        if (!hasRoomFor(bytes)) {
            return function;
        }
        tableBytes += bytes;
        double[][] table = new double[rows][];
        monitor.workers().eachRow(rows, columns, i -> table[i] = function.row(i, new double[columns]));
        return Cells.stored(table);
    }

    private boolean hasRoomFor(double bytes) {
        return monitor.settings().kernel() != KernelKind.LAZY && tableBytes + bytes <= TABLE_SHARE * Memory.budget();
    }

    /** A named cost, with the table that many dimensions call for if there is room. */
    GroundCost prepared(GroundCost cost) {
        double bytes = 8.0 * cost.source().getSize() * cost.target().getSize();
        GroundCost prepared = cost.prepared(hasRoomFor(bytes), monitor.workers());
        tableBytes += prepared.isStored() ? bytes : 0;
        return prepared;
    }

    /** The same function, kept as its entries in place of its table if all but a few are 0. */
    Cells compressed(Cells function, int rows, int columns) {
        double cells = (double) rows * columns;
        IntStream.Builder rowIndices = IntStream.builder();
        IntStream.Builder columnIndices = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        double[] scratch = new double[columns];
        double room = cells / SPARSE_SHARE;
        for (int i = 0; i < rows && room >= 0; i++) {
            double[] row = function.row(i, scratch);
            for (int j = 0; j < columns; j++) {
                if (row[j] != 0) {
                    rowIndices.add(i);
                    columnIndices.add(j);
                    values.add(row[j]);
                    room--;
                }
            }
        }
        if (room < 0) {
            return function;
        }
        tableBytes -= function.isStored() ? 8 * cells : 0;
        return new SparseCells(
                columns,
                rowIndices.build().toArray(),
                columnIndices.build().toArray(),
                values.build().toArray());
    }

    private static double[] refilled(double[] copy, double[] point) {
        for (int axis = 0; axis < copy.length; axis++) {
            copy[axis] = point[axis];
        }
        return copy;
    }
}
