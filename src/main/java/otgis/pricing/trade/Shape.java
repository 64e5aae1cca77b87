package otgis.pricing.trade;

import java.util.List;

/**
 * Where a ready payoff is not smooth. A function that the user wrote tells none of this, and has to be searched.
 *
 * @param levels the prices at which a statistic or the payoff jumps, on any date
 * @param kinks the prices at which a statistic or the payoff bends, whatever the state
 * @param fewStates whether its statistics take few values, and change only as the new price passes a level. In each state, the
 *     payoff is then linear in the last price between the levels and kinks
 */
public record Shape(List<Double> levels, List<Double> kinks, boolean fewStates) {}
