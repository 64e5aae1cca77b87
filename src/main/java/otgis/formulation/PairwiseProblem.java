package otgis.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import otgis.kernel.KernelKind;
import otgis.measure.Measure;
import otgis.result.PairwiseResult;
import otgis.result.TransportResult;
import otgis.solve.control.Settings;
import otgis.solve.simplex.PreparedCloud;

/** One transport for each measure of a list against each of another, or of the same. */
public final class PairwiseProblem {
    /** Masses that differ by more than this share are left to the whole solver, which says what it does about them. */
    private static final double SAME_MASS = 1e-12;

    /** The problem for one pair of measures. */
    public interface Transport {
        TransportResult solve(Measure source, Measure target, SolveContext context);
    }

    /**
     * What the words of the transport allow.
     *
     * @param symmetric whether exchanging the two measures leaves the problem the same
     * @param plainCost the cost, if nothing but it and the two marginals is given and epsilon is 0
     */
    public record Shortcuts(boolean symmetric, @Nullable PairCost plainCost) {}

    private final class Outcome extends SeriesOutcome implements PairwiseResult {
        private final DMatrixRMaj costs;
        private final DMatrixRMaj objectives;
        private final boolean local;

        Outcome(Series series, boolean local) {
            super(
                    context,
                    series,
                    rows.size() + " x " + columns.size() + " measures",
                    epsilon,
                    PairwiseProblem.this::entriesOf);
            this.costs = matrix(series, Series.Figures::cost);
            this.objectives = matrix(series, Series.Figures::objective);
            this.local = local;
        }

        @Override
        public DMatrixRMaj getCosts() {
            return costs;
        }

        @Override
        public DMatrixRMaj getObjectives() {
            return objectives;
        }

        @Override
        public boolean isLocal() {
            return local;
        }
    }

    private final List<Measure> rows;
    private final List<Measure> columns;
    private final boolean ownColumns;
    private final double epsilon;
    private final SolveContext context;
    private final Shortcuts shortcuts;

    /** Whether only the pairs on and above the diagonal are solved. */
    private final boolean mirrored;

    /** The number of each row's first pair, and then the number of pairs. */
    private final long[] starts;

    /** The pairs of the rows' measures with {@code others}, or with each other if that is null. */
    public PairwiseProblem(
            List<Measure> rows,
            @Nullable List<Measure> others,
            Shortcuts shortcuts,
            double epsilon,
            SolveContext context) {
        this.rows = rows;
        this.columns = others == null ? rows : others;
        this.ownColumns = others != null;
        this.shortcuts = shortcuts;
        this.epsilon = epsilon;
        this.context = context;
        this.mirrored = shortcuts.symmetric && columns.equals(rows);
        starts = new long[rows.size() + 1];
        for (int i = 0; i < rows.size(); i++) {
            starts[i + 1] = starts[i] + columns.size() - (mirrored ? i : 0);
        }
    }

    /**
     * Solves every pair, or throws for the first that fails.
     *
     * @param local whether each transport gives only a local optimum
     */
    public PairwiseResult solve(Transport transport, boolean local) {
        Series series = new Series(context, starts[rows.size()], "pair", this::name, epsilon);
        PairCost plain = shortcuts.plainCost;
        boolean mayPrepare = plain != null && plain.isNamed() && !plain.isCosine() && hasUsualSettings();
        List<Optional<PreparedCloud>> sources = prepared(rows, mayPrepare);
        List<Optional<PreparedCloud>> targets = ownColumns ? prepared(columns, mayPrepare) : sources;
        boolean storesCells = Stream.concat(sources.stream(), targets.stream()).anyMatch(Optional::isEmpty);
        series.run(storesCells ? (double) largest(rows) * largest(columns) : 0, (pair, part) -> {
            Measure source = rows.get(row(pair));
            Measure target = columns.get(column(pair));
            PreparedCloud from = sources.get(row(pair)).orElse(null);
            PreparedCloud to = targets.get(column(pair)).orElse(null);
            boolean sameMass = Math.abs(source.getMass() - target.getMass()) <= SAME_MASS * source.getMass();
            Series.Figures quick = plain != null && from != null && to != null && sameMass && from.pairsWith(to)
                    ? solvePrepared(from, to, plain, source.getMass())
                    : null;
            return quick != null
                    ? quick
                    : Series.Figures.of(part.get().run(own -> transport.solve(source, target, own)));
        });
        return new Outcome(series, local);
    }

    /** A prepared pair knows no words for solving but the tolerance and the clock. */
    private boolean hasUsualSettings() {
        Settings settings = context.monitor.settings();
        return settings.isAuto()
                && settings.kernel() == KernelKind.AUTO
                && settings.maxIterations() == 0
                && settings.stopWhen() == null;
    }

    private static List<Optional<PreparedCloud>> prepared(List<Measure> measures, boolean wanted) {
        return measures.stream()
                .map(measure -> Optional.of(measure)
                        .filter(each -> wanted && PreparedCloud.suits(each))
                        .map(PreparedCloud::new))
                .toList();
    }

    /** A pair's figures, or null unless its check proves them to the tolerance. The whole solver then deals with its far points. */
    private Series.@Nullable Figures solvePrepared(PreparedCloud from, PreparedCloud to, PairCost cost, double mass) {
        if (from.equals(to)) {
            return new Series.Figures(0, 0, 0, 0, 0, Series.Way.SIMPLEX);
        }
        PreparedCloud.Checked found =
                from.to(to, cost.metric(), context.monitor.workers().serial());
        double tolerance = context.monitor.settings().tolerance();
        if (!(found.residual() <= tolerance
                && Math.abs(found.cost() - found.lowerBound()) <= tolerance * found.cost())) {
            return null;
        }
        double total = mass * found.cost();
        double bound = Math.min(total, mass * found.lowerBound());
        return new Series.Figures(total, total, bound, total, found.residual(), Series.Way.SIMPLEX);
    }

    private static int largest(List<Measure> measures) {
        return measures.stream().mapToInt(Measure::getSize).max().orElseThrow();
    }

    private int row(int pair) {
        int found = Arrays.binarySearch(starts, pair);
        return found >= 0 ? found : -found - 2;
    }

    private int column(int pair) {
        int row = row(pair);
        return (int) (pair - starts[row]) + (mirrored ? row : 0);
    }

    /** How many entries of the matrix a pair fills. */
    private double entriesOf(int pair) {
        return mirrored && row(pair) != column(pair) ? 2 : 1;
    }

    private String name(int pair) {
        String target = ownColumns ? "measure " + column(pair) + " of 'to'" : "measure " + column(pair);
        return "the pair [" + row(pair) + "][" + column(pair) + "], from measure " + row(pair) + " to " + target;
    }

    private DMatrixRMaj matrix(Series series, ToDoubleFunction<Series.Figures> figure) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows.size(), columns.size());
        for (int pair = 0; pair < series.count(); pair++) {
            double value = figure.applyAsDouble(series.figures(pair));
            matrix.set(row(pair), column(pair), value);
            if (mirrored) {
                matrix.set(column(pair), row(pair), value);
            }
        }
        return matrix;
    }
}
