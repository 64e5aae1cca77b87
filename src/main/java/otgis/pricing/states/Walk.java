package otgis.pricing.states;

import otgis.pricing.states.Knots.Prices;

/**
 * One node's move: a fair random walk between neighbouring knots, which stops at each with some chance, and always at the ends. So
 * it is a martingale's move whatever the solver's accuracy. A knot's rate of stopping is the mass that should arrive there over what
 * the move should add to the call struck there.
 */
final class Walk {
    private final double[] at;
    private final int[] own;
    private final Prices prices;
    /** Each price's share of what stops at its knot. */
    private final double[] shares;

    private final double[] rates;
    private final double[] pivots;

    /**
     * @param at all the knots
     * @param own the numbers of those at which it may stop
     * @param arrivals the mass that should arrive at each price. The walk keeps and changes the array
     * @param additions what the move should add to the call at each knot
     */
    Walk(double[] at, int[] own, Prices prices, double[] arrivals, double[] additions) {
        this.at = at;
        this.own = own;
        this.prices = prices;
        this.shares = arrivals;
        this.rates = new double[own.length];
        this.pivots = new double[own.length];
        // Gauss's elimination of a tridiagonal matrix. Carrying the share that never comes back from below avoids all
        // subtraction.
        double lost = 1;
        for (int i = 0; i < own.length; i++) {
            double mass = normalise(own[i]);
            if (i > 0 && i < own.length - 1) {
                rates[i] = mass / additions[own[i]];
                double leak = rates[i] + lost / gap(i - 1);
                pivots[i] = leak + 1 / gap(i);
                lost = leak / pivots[i];
            }
        }
    }

    /** The mass that stops at each price, of that which enters at each knot. */
    double[] stops(double[] entering) {
        int last = own.length - 1;
        double[] stopped = onOwnKnots(entering);
        double[] additions = new double[own.length];
        for (int i = 1; i < last; i++) {
            additions[i] = (stopped[i] + additions[i - 1] / gap(i - 1)) / pivots[i];
        }
        for (int i = last - 1; i > 0; i--) {
            additions[i] += additions[i + 1] / gap(i) / pivots[i];
            stopped[i] = rates[i] * additions[i];
        }
        stopped[0] += additions[1] / gap(0);
        stopped[last] += additions[last - 1] / gap(last - 1);
        double[] masses = new double[shares.length];
        for (int i = 0; i <= last; i++) {
            for (int point = prices.first()[own[i]]; point < prices.first()[own[i] + 1]; point++) {
                masses[point] = shares[point] * stopped[i];
            }
        }
        return masses;
    }

    /** Mass between two of the walk's knots first goes to them, keeping its mean. */
    private double[] onOwnKnots(double[] entering) {
        double[] masses = new double[own.length];
        for (int i = 0; i + 1 < own.length; i++) {
            masses[i] += entering[own[i]];
            for (int k = own[i] + 1; k < own[i + 1]; k++) {
                double upwards = entering[k] * ((at[k] - at[own[i]]) / gap(i));
                masses[i] += entering[k] - upwards;
                masses[i + 1] += upwards;
            }
        }
        masses[own.length - 1] += entering[at.length - 1];
        return masses;
    }

    /** Turns a knot's arrivals into shares, and returns their sum. */
    private double normalise(int knot) {
        double mass = 0;
        for (int point = prices.first()[knot]; point < prices.first()[knot + 1]; point++) {
            mass += shares[point];
        }
        for (int point = prices.first()[knot]; point < prices.first()[knot + 1]; point++) {
            shares[point] /= mass;
        }
        return mass;
    }

    private double gap(int i) {
        return at[own[i + 1]] - at[own[i]];
    }
}
