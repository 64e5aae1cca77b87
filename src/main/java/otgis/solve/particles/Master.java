package otgis.solve.particles;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;

/**
 * The linear programme over the configurations found so far: a simplex method along steepest edges, which keeps its basis
 * as columns come and go. Its first phase minimises the misses that are not allowed, and its second the objective.
 *
 * <p>A law often needs far fewer configurations than there are rows, and most pivots would then move nothing. So such a pivot
 * gives its column a little mass, which shifts the targets. {@link #solve} takes the shift out of its answer.
 */
public final class Master {
    /** The mass that a column gets from a pivot that moves nothing: far over rounding, and far under most true masses. */
    private static final double SHIFT = 1e-9;
    /** A mass under this is rounding. */
    private static final double NO_MASS = 1e-14;
    /** The ratio test lets a mass fall this far under 0, so that it can choose a larger pivot (Harris's rule). */
    private static final double OVERSHOOT = 1e-13;
    /** An answer may have negative masses of this much in all, which are then left out. */
    private static final double NEGLIGIBLE = 1e-11;
    /** An entry under this share of its vector's largest is too near rounding to pivot on. */
    private static final double SMALLEST_PIVOT = 1e-9;
    /** The inverse is computed afresh once it has drifted this far. */
    private static final double MOST_DRIFT = 1e-8;
    /** The rounding in a reduced cost, as a share of what the multipliers pay for a column. */
    private static final double ROUNDING = 1e-14;

    /** Every pivot passes over all columns, so only so many are kept for each row, and a few more for small programmes. */
    private static final int COLUMNS_PER_ROW = 3;

    private static final int SPARE_COLUMNS = 300;
    /** One solve ends after so many pivots for each column, which only cycling reaches. */
    private static final int PIVOTS_PER_COLUMN = 20;

    /**
     * A solution of the programme.
     *
     * @param masses the configurations in use
     * @param objective that of the current phase
     * @param miss the size of all that is not allowed: misses of hard rows, and negative masses
     * @param threshold a reduced cost counts as negative only under minus this
     */
    public record Answer(
            Map<Configuration, Double> masses, double[] multipliers, double objective, double miss, double threshold) {}

    private final Interaction interaction;
    private final Requirements requirements;
    private final Workers workers;
    private final int size;
    private final double[] targets;
    private final List<Column> columns = new ArrayList<>();
    private final Set<Configuration> known = new HashSet<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private final Basis basis;
    /** The basic columns' values, by places, for the shifted targets. */
    private double[] values;

    private boolean firstPhase = true;

    public Master(Interaction interaction, Requirements requirements, Workers workers) {
        this.interaction = interaction;
        this.requirements = requirements;
        this.workers = workers;
        size = requirements.size();
        targets = requirements.targets();
        Column[] units = new Column[size];
        for (int row = 0; row < size; row++) {
            Column under = Column.miss(row, 1, requirements.rows.get(row).shortPrice());
            Column over = Column.miss(row, -1, requirements.rows.get(row).excessPrice());
            columns.add(under);
            columns.add(over);
            units[row] = targets[row] >= 0 ? under : over;
        }
        basis = new Basis(units);
        values = Doubles.mapped(targets, Math::abs);
    }

    /** Adds those configurations that are new and allowed, and returns their number. */
    public int add(Collection<Configuration> configurations) {
        int before = columns.size();
        for (Configuration configuration : configurations) {
            workers.checkpoint();
            double energy = interaction.energy(configuration);
            if (Interaction.isAllowed(energy) && known.add(configuration)) {
                columns.add(requirements.column(configuration, energy));
            }
        }
        return columns.size() - before;
    }

    /** The configurations of the basis, with or without mass. */
    public List<Configuration> basicConfigurations() {
        List<Configuration> basic = new ArrayList<>();
        for (Column column : basis.columns) {
            if (column.configuration != null) {
                basic.add(column.configuration);
            }
        }
        return basic;
    }

    /** Turns to the objective. From now on an artificial column can only leave. */
    public void beginSecondPhase() {
        firstPhase = false;
        columns.removeIf(Column::isArtificial);
        values = Doubles.mapped(basis.solve(targets), value -> Math.max(0, value));
    }

    /** Pivots until no reduced cost is under minus the {@code precision}, or under what rounding allows. */
    public Answer solve(double precision) {
        descend(precision);
        double[] exact = basis.solve(targets);
        if (miss(exact, !firstPhase) > NEGLIGIBLE) {
            exact = restoreFeasibility(exact);
            values = Doubles.mapped(exact, value -> Math.max(0, value));
        }
        double[] multipliers = price();
        dropDearestColumns();
        Map<Configuration, Double> masses = new LinkedHashMap<>();
        double objective = 0;
        for (int place = 0; place < size; place++) {
            Column column = basis.columns[place];
            if (exact[place] > NO_MASS) {
                objective += exact[place] * cost(column);
                if (column.configuration != null) {
                    masses.put(column.configuration, exact[place]);
                }
            }
        }
        double threshold = threshold(precision, multipliers);
        return new Answer(masses, withinPrices(multipliers), objective, miss(exact, true), threshold);
    }

    /** The primal simplex method. Reduced costs are updated by each pivot, and now and then computed afresh. */
    private void descend(double precision) {
        int allowed = PIVOTS_PER_COLUMN * columns.size();
        while (allowed > 0) {
            invertIfDrifted();
            double threshold = threshold(precision, price());
            Column entering = steepest(threshold);
            if (entering == null) {
                return;
            }
            for (int run = 0; run < size && entering != null; run++) {
                workers.checkpoint();
                enter(entering);
                allowed--;
                entering = steepest(threshold);
            }
        }
    }

    private void invertIfDrifted() {
        if (basis.drift() > MOST_DRIFT) {
            double[] shifted = Doubles.scaled(-1, basis.residual(new double[size], values));
            basis.invert(workers);
            values = Doubles.mapped(basis.solve(shifted), value -> Math.max(0, value));
            columns.forEach(column -> column.edgeLength = 0);
        }
    }

    /** Computes the multipliers, all reduced costs, and the edges of new columns. */
    private double[] price() {
        double[] multipliers = basis.solveTransposed(Doubles.of(size, place -> cost(basis.columns[place])));
        for (Column column : columns) {
            column.reducedCost = cost(column) - column.dot(multipliers);
            if (column.edgeLength == 0) {
                column.edgeLength = edgeLength(basis.direction(column));
            }
        }
        return multipliers;
    }

    private double cost(Column column) {
        if (column.isArtificial()) {
            return firstPhase ? 1 : 0;
        }
        return firstPhase ? 0 : column.price;
    }

    private double threshold(double precision, double[] multipliers) {
        return Math.max(precision, ROUNDING * interaction.count() * Doubles.largestSize(multipliers));
    }

    private double edgeLength(double[] direction) {
        return 1 + FAST.dot(direction, direction, 0, size);
    }

    private @Nullable Column steepest(double threshold) {
        Column best = null;
        double steepest = 0;
        for (Column column : columns) {
            double gain = -column.reducedCost;
            if (gain > threshold && !column.isBasic && gain > steepest * Math.sqrt(column.edgeLength)) {
                best = column;
                steepest = gain / Math.sqrt(column.edgeLength);
            }
        }
        return best;
    }

    private void enter(Column entering) {
        double[] direction = basis.direction(entering);
        int place = leavingPlace(direction);
        if (place < 0) {
            // The objective is bounded, so only rounding can have made this column seem to gain.
            entering.reducedCost = 0;
            return;
        }
        double step = isHeldAtZero(place) ? 0 : values[place] / direction[place];
        for (int other = 0; other < size; other++) {
            values[other] = Math.max(0, values[other] - step * direction[other]);
        }
        values[place] = step > OVERSHOOT ? step : SHIFT * (1 + random.nextDouble());
        pivot(place, entering, direction);
    }

    private boolean isHeldAtZero(int place) {
        return !firstPhase && basis.columns[place].isArtificial();
    }

    /** Of the places that reach 0 first, up to the overshoot, the one with the largest pivot; -1 if none falls. */
    private int leavingPlace(double[] direction) {
        double smallest = SMALLEST_PIVOT * Doubles.largestSize(direction);
        double longest = Double.POSITIVE_INFINITY;
        for (int place = 0; place < size; place++) {
            double fall = fall(place, direction);
            if (fall > smallest) {
                longest = Math.min(longest, (room(place) + OVERSHOOT) / fall);
            }
        }
        int best = -1;
        double largest = smallest;
        for (int place = 0; place < size; place++) {
            double fall = fall(place, direction);
            if (fall > largest && room(place) <= longest * fall) {
                best = place;
                largest = fall;
            }
        }
        return best;
    }

    private double fall(int place, double[] direction) {
        return isHeldAtZero(place) ? Math.abs(direction[place]) : direction[place];
    }

    private double room(int place) {
        return isHeldAtZero(place) ? 0 : values[place];
    }

    /** Exchanges a column, and updates the others' reduced costs and edges by Goldfarb and Reid's formula. */
    private void pivot(int place, Column entering, double[] direction) {
        Column leaving = basis.columns[place];
        double reducedCost = entering.reducedCost;
        double length = edgeLength(direction);
        double[] overlaps = basis.exchange(place, entering, direction);
        double[] row = basis.row(place);
        for (Column column : columns) {
            if (!column.isBasic) {
                double entry = column.dot(row);
                column.reducedCost -= reducedCost * entry;
                double updated = column.edgeLength + entry * (entry * length - 2 * column.dot(overlaps));
                column.edgeLength = Math.max(updated, 1 + entry * entry);
            }
        }
        leaving.reducedCost = -reducedCost / direction[place];
        leaving.edgeLength = length / (direction[place] * direction[place]);
    }

    /** The dual simplex method, from values that solve the true targets but may be negative. */
    private double[] restoreFeasibility(double[] start) {
        double[] exact = start;
        for (int left = columns.size(); left > 0 && miss(exact, !firstPhase) > NEGLIGIBLE; left--) {
            workers.checkpoint();
            int worst = 0;
            for (int place = 1; place < size; place++) {
                if (miss(place, exact, !firstPhase) > miss(worst, exact, !firstPhase)) {
                    worst = place;
                }
            }
            Column entering = cheapestRepair(Doubles.scaled(Math.signum(exact[worst]), basis.row(worst)));
            if (entering == null) {
                break;
            }
            double[] direction = basis.direction(entering);
            double step = exact[worst] / direction[worst];
            FAST.addScaled(-step, direction, exact, 0, size);
            exact[worst] = step;
            pivot(worst, entering, direction);
        }
        return basis.solve(targets);
    }

    /** Of the columns with a positive entry in this row, the one with the least reduced cost for each unit of it. */
    private @Nullable Column cheapestRepair(double[] row) {
        double smallest = SMALLEST_PIVOT * Doubles.largestSize(row);
        Column best = null;
        double least = Double.POSITIVE_INFINITY;
        // Among reduced costs that are 0 but for rounding, this small addition prefers the largest pivot.
        double tieBreak = ROUNDING * Math.max(Double.MIN_NORMAL, largestBasicCost());
        for (Column column : columns) {
            double entry = column.isBasic ? 0 : column.dot(row);
            double cost = Math.max(0, column.reducedCost) + tieBreak;
            if (entry > smallest && cost < least * entry) {
                best = column;
                least = cost / entry;
            }
        }
        return best;
    }

    private double largestBasicCost() {
        return Arrays.stream(basis.columns)
                .mapToDouble(column -> Math.abs(cost(column)))
                .max()
                .orElseThrow();
    }

    private double miss(double[] exact, boolean withArtificials) {
        return Doubles.sum(Doubles.of(size, place -> miss(place, exact, withArtificials)));
    }

    private double miss(int place, double[] exact, boolean withArtificials) {
        boolean mustBeZero = withArtificials && basis.columns[place].isArtificial();
        return mustBeZero ? Math.abs(exact[place]) : Math.max(0, -exact[place]);
    }

    /** The nearest multipliers under which no miss has a negative reduced cost, as a lower bound needs. */
    private double[] withinPrices(double[] multipliers) {
        for (Column column : columns) {
            if (column.configuration == null && column.reducedCost < 0) {
                multipliers[column.rows[0]] = column.entries[0] * cost(column);
            }
        }
        return multipliers;
    }

    private void dropDearestColumns() {
        Set<Column> dropped = new HashSet<>();
        columns.stream()
                .filter(column -> !column.isBasic && column.configuration != null)
                .sorted(Comparator.comparingDouble(column -> column.reducedCost))
                .skip((long) COLUMNS_PER_ROW * size + SPARE_COLUMNS)
                .forEach(dropped::add);
        columns.removeAll(dropped);
        dropped.forEach(column -> known.remove(column.configuration));
    }
}
