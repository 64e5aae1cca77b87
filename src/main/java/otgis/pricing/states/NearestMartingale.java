package otgis.pricing.states;

import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.pricing.market.TermStructure;
import otgis.result.NotConvergedException;
import otgis.result.Status;

/** The martingale on a grid that misses the quotes by the least money. It is the programme of a trade that pays nothing. */
public final class NearestMartingale {
    /** A small total miss is then within this share of the forward of the least. */
    private static final double TOLERANCE = 1e-10;

    /** Every iterate is a martingale, so a solve that stalls will do if its miss is within this share of the least. */
    private static final double NEAR_ENOUGH = 1e-3;

    private NearestMartingale() {}

    /**
     * For each date, today's value of each quoted option under that martingale.
     *
     * @param grid rising values of price over forward, on both sides of 1
     * @param checkpoint throws to abandon the work
     */
    public static double[][] values(TermStructure market, double[] grid, Runnable checkpoint) {
        StateMachine machine = StateMachine.idle(grid, market);
        Memory.require(machine.bytes(), "the widening of " + market.quotes().size() + " quotes", "Use fewer expiries");
        Controls controls = new Controls(TOLERANCE, Controls.USUAL.mostSteps(), checkpoint, step -> {});
        Run run = new Run(new Programme(machine, market, Goal.FIT), controls);
        Status ending = run.finish();
        Candidate best = run.best();
        if (!run.isGoodEnough() && !(best.gap() <= NEAR_ENOUGH * best.price())) {
            throw new NotConvergedException(
                    "the search for " + Goal.FIT.words + " did not converge (" + ending + "). It lies between "
                            + Text.rough(best.proven()) + " and " + Text.rough(best.price())
                            + " in all. Use fewer expiries, or drop the quotes that are far off.",
                    ending,
                    null);
        }
        return best.values();
    }
}
