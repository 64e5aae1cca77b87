package otgis.pricing.hedge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Memory;
import otgis.numeric.Text;

/**
 * Finds what a portfolio of options needs beside it to be worth at least a payoff on every path of real prices. A sub-hedge is
 * found as the super-hedge of the negative payoff.
 *
 * <p>The pass goes from the last date to the first. What is owed after a step is the step's payoff and the next date's need, less
 * what that date's options pay. A position in the forward pays any line in the next price, so the need before the step is the
 * concave envelope of what is owed. Each function of a price is kept as a {@link Profile} above it.
 */
final class BackwardPass {
    /** About what the need in one state takes, with the positions that the hedge lists for it. */
    private static final double BYTES_PER_NODE = 2e3;

    /** For each date but the last, its needs. */
    final Stage[] stages;

    /** For each date, today's value of what its options pay, with any leaks. */
    final List<Profile> options;

    private final Exposure exposure;
    private final Prices prices;
    private final Recollection memory;
    private final double worth;
    private final double tolerance;
    private final double rounding;
    private final Runnable checkpoint;
    private final Resolution resolution;
    private final double[][] grids;

    /**
     * @param options for each date, today's value of what its options pay
     * @param worth today's value of one unit of the payoff: negative for a sub-hedge, as are its options
     * @param tolerance what each step may overpay near the forward
     * @param solved the grid for which the options were chosen. If it is given, they are taken to pay their {@link Leaks} too
     */
    BackwardPass(
            Exposure exposure,
            List<Profile> options,
            double worth,
            double tolerance,
            double rounding,
            double @Nullable [] solved,
            Runnable checkpoint) {
        this.exposure = exposure;
        this.prices = exposure.prices;
        this.memory = exposure.memory;
        this.options = new ArrayList<>(options);
        this.worth = worth;
        this.tolerance = tolerance;
        this.rounding = rounding;
        this.checkpoint = checkpoint;
        this.resolution = exposure.resolution(worth > 0);
        this.grids = exposure.grids(resolution.nodes());
        this.stages = new Stage[prices.dates() - 1];
        GridHedge onGrid =
                solved == null ? null : new GridHedge(exposure, worth, solved, options, latticesBefore(), checkpoint);
        for (int date = stages.length; date >= 0; date--) {
            if (date < stages.length) {
                stages[date] = stage(date);
            }
            if (onGrid != null) {
                plug(date, onGrid);
            }
        }
    }

    /** What is owed at each first price. */
    Profile owedAtStart() {
        double[] knots = stages.length == 0 ? probes(0) : firstKnots(Need::money);
        boolean searched =
                exposure.searched && (stages.length == 0 || stages[0].lattice().axes().length > 0);
        Profile owed = new Majorant(this::owedAt, knots, accuracy(0), searched).profile();
        for (DoubleUnaryOperator paid : exposure.firstReturns()) {
            DoubleUnaryOperator due = price -> worth * paid.applyAsDouble(price);
            owed = owed.plus(new Majorant(due, probes(0), accuracy(0), false).profile());
        }
        return owed.plus(-1, options.get(0));
    }

    private double owedAt(double firstPrice) {
        return exposure.owed(0, needsOn(0), worth, memory.start(firstPrice), firstPrice);
    }

    /** The last date has none. */
    private @Nullable Stage needsOn(int date) {
        return date < stages.length ? stages[date] : null;
    }

    /** For each date, the memories of the date before. */
    private List<Lattice> latticesBefore() {
        return IntStream.range(0, prices.dates())
                .mapToObj(date -> date == 0 ? new Lattice(new double[0][]) : lattice(date - 1))
                .toList();
    }

    /** Goes on as if the options of a date also paid its leak. */
    private void plug(int date, GridHedge onGrid) {
        Profile leak = Leaks.on(date, exposure, onGrid, needsOn(date), checkpoint);
        options.set(date, options.get(date).plus(leak));
    }

    /** The position on the first date, on which the memory follows from the price. */
    Profile firstSlope() {
        return Profile.through(firstKnots(Need::slope), price -> stages[0].slope(memory.start(price), price));
    }

    private double[] firstKnots(Function<Need, Profile> part) {
        double[] nodes =
                exposure.shape.running() == null || stages.length == 1 ? new double[0] : grids[grids.length - 1];
        return stages[0].knotsAlong(Knots.within(prices.top(0), exposure.places, nodes), memory::start, part);
    }

    private Stage stage(int date) {
        Owed owed =
                new Owed(exposure, date, needsOn(date + 1), worth, probes(date + 1), accuracy(date + 1), checkpoint);
        boolean hasCalls = exposure.shape.running() != null;
        if (hasCalls && stages.length == 1) {
            PriceAxis.Payoff step = owed.ofStep();
            PriceAxis.Payoff both = step == null ? owed.byCalls() : new PayoffSum(List.of(owed.byCalls(), step));
            return Stage.of(onPrices(0, both, lessOptions(0), 1));
        }
        if (memory.listsPrices && stages.length > 1) {
            return withPriceInLattice(date, owed);
        }
        if (date == 0 && exposure.searched && (memory.filled(0) > 0 || memory.usesEarlierPrice())) {
            DoubleFunction<Profile> search = price -> owed.from(memory.start(price), price);
            DoubleFunction<Profile> fromPrice =
                    stages.length > 1 ? search : price -> exposure.remembered(worth > 0, price, search);
            // A listed position must be linear in the first price, which one that is interpolated in the memory is not.
            return Stage.of(onPrices(
                    0, owed.searched(fromPrice), lessOptions(0), memory.filled(0) > 0 ? resolution.nodes() : 1));
        }
        if (memory.usesEarlierPrice() && memory.filled(date) > 0) {
            return withPriceInLattice(date, owed);
        }
        Lattice lattice = lattice(date);
        if (memory.usesEarlierPrice()) {
            return new Stage(
                    lattice,
                    IntStream.range(0, lattice.size())
                            .mapToObj(node -> onPrices(
                                    date,
                                    owed.searched(price -> owed.from(lattice.memory(node), price)),
                                    lessOptions(date),
                                    lattice.size()))
                            .toList());
        }
        List<Profile> byMemory = hasCalls
                ? owed.byCalls(lattice)
                : lifted(date, lattice, lattice.axes().length, node -> owed.from(lattice.memory(node)));
        PriceAxis.Payoff step = owed.ofStep();
        if (hasCalls && step != null && date == 0) {
            return alongFirstPrice(lattice, byMemory, step);
        }
        List<Need> needs = new ArrayList<>();
        for (Profile each : byMemory) {
            Profile rest = each.plus(-1, options.get(date + 1));
            needs.add(
                    step == null
                            ? Need.covering(rest, growth(date), accuracy(date + 1))
                            : onPrices(date, step, rest, lattice.size()));
        }
        return new Stage(lattice, needs);
    }

    /**
     * The first date's need beside a sum of returns, as a function of the price alone. A listed position must be linear in that
     * price, which one that is interpolated in both the price and the running statistic is not.
     *
     * @param byMemory what is owed from each node of the lattice, without the step
     */
    private Stage alongFirstPrice(Lattice lattice, List<Profile> byMemory, PriceAxis.Payoff step) {
        int running = grids.length - 1;
        double[] grid = grids[running];
        double[] nodes = Knots.within(prices.top(0), grid, exposure.places);
        List<Profile> profiles = new ArrayList<>();
        for (double price : nodes) {
            double[] values = memory.start(price);
            int state = lattice.nodeBelow(values) / grid.length;
            List<Profile> ofState = byMemory.subList(state * grid.length, (state + 1) * grid.length);
            profiles.add(PriceAxis.Payoff.between(grid, ofState).at(values[running]));
        }
        PriceAxis.Payoff both = new PayoffSum(List.of(PriceAxis.Payoff.between(nodes, profiles), step));
        return Stage.of(onPrices(0, both, lessOptions(0), 1, nodes));
    }

    /** Where the price and the memory both fill ranges, what is owed is found on a lattice of both, and interpolated in the price. */
    private Stage withPriceInLattice(int date, Owed owed) {
        Lattice lattice = lattice(date);
        double[] nodes = priceNodes(date);
        int priceAxis = lattice.axes().length;
        double[][] axes = Arrays.copyOf(lattice.axes(), priceAxis + 1);
        axes[priceAxis] = nodes;
        List<Profile> lifted = lifted(
                date,
                new Lattice(axes),
                priceAxis,
                node -> owed.from(lattice.memory(node / nodes.length), nodes[node % nodes.length]));
        List<Need> needs = new ArrayList<>();
        for (int node = 0; node < lattice.size(); node++) {
            PriceAxis.Payoff between =
                    PriceAxis.Payoff.between(nodes, lifted.subList(node * nodes.length, (node + 1) * nodes.length));
            needs.add(new PriceAxis(between, lessOptions(date), growth(date), accuracy(date), checkpoint)
                    .need(nodes, nodes.length + Resolution.halvedPrices(lattice.size())));
        }
        return new Stage(lattice, needs);
    }

    /**
     * What is owed from each node of a lattice, lifted to cover what lies between the nodes.
     *
     * @param remembered how many of its axes are the memory's. A further one is the price
     */
    private List<Profile> lifted(int date, Lattice lattice, int remembered, IntFunction<Profile> owed) {
        List<Profile> profiles =
                IntStream.range(0, lattice.size()).mapToObj(owed).toList();
        // Listed prices are the nodes of the next date's lattice, between which its need is interpolated just as here.
        boolean exact = memory.listsPrices && date + 1 < stages.length && exposure.trade.eachStep() == null;
        int[] filled = IntStream.range(0, lattice.axes().length)
                .filter(axis -> axis == remembered || memory.fills(axis))
                .toArray();
        return exact
                ? profiles
                : Neighbours.lifted(lattice, filled, profiles, exposure.jumps, accuracy(date + 1), checkpoint);
    }

    /**
     * The need before a step whose payoff depends on the price.
     *
     * @param copies for how many nodes of the memory this is done
     * @param nodes prices that must be among those listed
     */
    private Need onPrices(int date, PriceAxis.Payoff payoff, Profile rest, int copies, double... nodes) {
        double[] low = exposure.stepsFrom(date).stream()
                .flatMapToDouble(sum -> Arrays.stream(ReturnPayoff.lowPrices(sum.returns(), prices.forward(date))))
                .toArray();
        double[] first = Knots.within(
                prices.top(date),
                prices.spread(date, Resolution.FIRST_PRICES),
                exposure.places,
                options.get(date).prices(),
                low,
                nodes);
        return new PriceAxis(payoff, rest, growth(date), accuracy(date), checkpoint)
                .need(first, first.length + Resolution.halvedPrices((double) copies * stages.length));
    }

    /** What the options of the next date take off what is owed. */
    private Profile lessOptions(int date) {
        return options.get(date + 1).times(-1);
    }

    private Lattice lattice(int date) {
        double[][] axes = new double[memory.listsPrices ? date : grids.length][];
        for (int k = 0; k < axes.length; k++) {
            if (memory.listsPrices) {
                axes[k] = priceNodes(k);
            } else {
                axes[k] = memory.fills(k) || exposure.isRunning(k) ? grids[k] : memory.values(k, date);
            }
        }
        double nodes = Arrays.stream(axes).mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b);
        Memory.require(
                BYTES_PER_NODE * nodes * stages.length,
                "a hedge with positions for " + Text.rough(nodes) + " memories on one date",
                "Bound fewer barriers or statistics at once");
        return new Lattice(axes);
    }

    private double[] priceNodes(int date) {
        return Knots.within(prices.top(date), prices.spread(date, resolution.nodes()), exposure.fewPlaces());
    }

    private double[] probes(int date) {
        double[] spread = exposure.searched ? prices.spread(date, resolution.probes()) : new double[0];
        return Knots.within(prices.top(date), spread, exposure.places);
    }

    private double growth(int date) {
        return prices.forward(date + 1) / prices.forward(date);
    }

    private Accuracy accuracy(int date) {
        return prices.accuracy(date, tolerance, rounding);
    }
}
