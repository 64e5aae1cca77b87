package otgis.pricing.states;

import java.util.Arrays;

/**
 * What a trade remembers just before a date, told by what each of that date's prices then does.
 *
 * @param next for each price, the number of the state before the next date; 0 on the last date
 * @param pay for each price, the part of the payoff that it settles, in today's money
 */
record State(int[] next, double[] pay) {
    /** Whether the date's price makes no difference to the trade. */
    boolean isIndifferent() {
        return Arrays.stream(next).allMatch(state -> state == next[0])
                && Arrays.stream(pay).allMatch(amount -> amount == 0);
    }
}
