package otgis.pricing.hedge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import otgis.error.BadInputException;
import otgis.pricing.Strategy;

/** How a strategy finds its position on one date from those that it lists. */
public interface PositionTable {
    /** The number of forwards to enter. */
    double at(double price, double[] memory);

    /** Between the grid's prices it interpolates, and at each it takes the state whose memory is nearest. */
    static PositionTable onGrid(List<Strategy.Holding> holdings) {
        TreeMap<Double, List<Strategy.Holding>> byPrice = new TreeMap<>();
        holdings.forEach(holding -> byPrice.computeIfAbsent(holding.price(), price -> new ArrayList<>())
                .add(holding));
        return (price, memory) -> {
            Map.Entry<Double, List<Strategy.Holding>> below = byPrice.floorEntry(price);
            Map.Entry<Double, List<Strategy.Holding>> above = byPrice.ceilingEntry(price);
            if (below == null || above == null || below.getKey().equals(above.getKey())) {
                return nearest(Objects.requireNonNullElse(below, above).getValue(), memory);
            }
            double share = (price - below.getKey()) / (above.getKey() - below.getKey());
            return (1 - share) * nearest(below.getValue(), memory) + share * nearest(above.getValue(), memory);
        };
    }

    /** Each memory lists its own prices. It interpolates in the price, and then in each remembered value. */
    static PositionTable interpolated(List<Strategy.Holding> holdings) {
        Map<List<Double>, List<Strategy.Holding>> byMemory = new HashMap<>();
        int date = holdings.get(0).date();
        for (Strategy.Holding holding : holdings) {
            // On the first date the memory follows from the price.
            byMemory.computeIfAbsent(date == 0 ? List.of() : holding.memory(), memory -> new ArrayList<>())
                    .add(holding);
        }
        double[][] axes = new double[date == 0 ? 0 : holdings.get(0).memory().size()][];
        Arrays.setAll(
                axes,
                k -> byMemory.keySet().stream()
                        .mapToDouble(memory -> memory.get(k))
                        .sorted()
                        .distinct()
                        .toArray());
        Lattice lattice = new Lattice(axes);
        if (Stream.of(axes).mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b) != byMemory.size()) {
            throw new BadInputException("the hedge lacks the positions of some remembered values on date " + date);
        }
        Profile[] profiles = new Profile[lattice.size()];
        Arrays.setAll(
                profiles,
                node -> profile(Objects.requireNonNull(
                        byMemory.get(Arrays.stream(lattice.memory(node)).boxed().toList()))));
        return (price, memory) -> lattice.interpolate(memory, node -> profiles[node].at(price));
    }

    private static Profile profile(List<Strategy.Holding> holdings) {
        holdings.sort(Comparator.comparingDouble(Strategy.Holding::price));
        Profile.Builder profile = new Profile.Builder(holdings.size());
        holdings.forEach(holding -> profile.add(holding.price(), holding.forwards()));
        return profile.build();
    }

    private static double nearest(List<Strategy.Holding> states, double[] memory) {
        Strategy.Holding best = states.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (Strategy.Holding state : states) {
            double distance = 0;
            for (int k = 0; k < memory.length; k++) {
                double value = state.memory().get(k);
                distance += memory[k] == value ? 0 : Math.abs(memory[k] - value);
            }
            best = distance < least ? state : best;
            least = Math.min(least, distance);
        }
        return best.forwards();
    }
}
