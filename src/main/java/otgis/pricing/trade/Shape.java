package otgis.pricing.trade;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a payoff is not smooth. A ready payoff tells this. For a function that the user wrote it is found by a search.
 *
 * @param levels the prices at which a statistic or the payoff jumps, on any date
 * @param kinks the prices at which a statistic or the payoff bends, whatever the state
 * @param fewStates whether its statistics take few values, and change only as the new price passes a level. In each state, the
 *     payoff is then linear in the last price between the levels and kinks
 * @param running its one statistic of many values, if it is a call on one
 * @param returns its steps, if it is a sum of a function of their returns
 * @param neverNegative whether it is known to pay 0 or more
 */
public record Shape(
        List<Double> levels,
        List<Double> kinks,
        boolean fewStates,
        @Nullable RunningCall running,
        @Nullable Returns returns,
        boolean neverNegative) {
    public Shape(List<Double> levels, List<Double> kinks, boolean fewStates) {
        this(levels, kinks, fewStates, null, null, false);
    }

    /** The levels and the kinks. */
    public List<Double> places() {
        return Stream.concat(levels.stream(), kinks.stream()).toList();
    }
}
