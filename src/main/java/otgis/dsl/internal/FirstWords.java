package otgis.dsl.internal;

import java.util.Map;
import java.util.Set;

/**
 * The words of release 0.1.0. They come before a script's own names, and every other word comes after those, so that adding a
 * word changes no script. These lists therefore never grow.
 */
public final class FirstWords {
    private static final Set<String> ANYWHERE = names("""
            INF barycenter circle conicTransport convexOrder density dirac distance grid hellingerKantorovich lognormal measure
            mixture normal param plot points priceBounds product projection readArray readHedge readImage readMatrix readMeasure
            readOptionChain repairConvexOrder save sinkhornDivergence squaredDistance transport uniform vonMises weakTransport""");

    // A word's form is its name, then a slash and its number of parameters unless that is one. A star is any number.
    private static final String SOLVING = " kernel maxIterations method startFrom stopWhen threads timeLimit tolerance";
    private static final String PAIR = " from to cost epsilon";
    private static final String TARGET = " circularVarianceAtLeast fourier/3 mean/* targetExpectation variance/*";
    private static final String DRIFT = " martingale/0 submartingale/0 supermartingale/0 maximize/0";
    private static final String MARKET =
            " discounts/* expiries/* forwards/* moneyness quotes root roots/* widenQuotes/0";
    /** The three blocks of 0.2.0 are here for the words that they took over from older blocks. */
    private static final Map<String, String> IN_BLOCKS = Map.of(
            "transport",
            "conditionalExpectation expectation partial relaxSource relaxTarget sourceExpectation" + PAIR + TARGET
                    + DRIFT,
            "projection",
            "constraint/2 named prior/*",
            "weakTransport",
            "auxiliary" + PAIR,
            "conicTransport",
            "levels/* unit" + PAIR,
            "barycenter",
            "cost debiased/0 epsilon of/* on" + TARGET,
            "sinkhornDivergence",
            PAIR,
            "priceBounds",
            "checkGrid/0 epsilon from payoff to" + MARKET,
            "paths",
            "cost/* epsilon expectation/*" + DRIFT,
            "adaptedTransport",
            "epsilon from to",
            "calibrate",
            MARKET);

    private static final Set<String> PROPERTIES = names("""
            auxiliaryPlan class columns constraints cost discounts epsilon expiries forwards gridCheck history iterations kernel
            kind liftedPlan lower lowerBound lowerPlan lowerSolve mass mean means measure method moneyness notes objective plan
            plans points potentials quotes relaxedCost residual rows seconds size source sourceSupport status subHedge superHedge
            support target targetSupport upper upperBound upperPlan upperSolve value variance weights widenings""");

    private FirstWords() {}

    public static boolean standsAnywhere(String word) {
        return ANYWHERE.contains(word);
    }

    /** Whether results, plans or measures had a property of this name. */
    public static boolean isProperty(String name) {
        return PROPERTIES.contains(name);
    }

    static boolean hasForm(String block, String word, int parameters, boolean anyNumber) {
        String count = anyNumber ? "/*" : "/" + parameters;
        String form = count.equals("/1") ? word : word + count;
        return formsOf(block).contains(" " + form + " ");
    }

    /** Whether the block had the word in any form. */
    public static boolean standsIn(String block, String word) {
        return formsOf(block).replace('/', ' ').contains(" " + word + " ");
    }

    private static String formsOf(String block) {
        return " " + IN_BLOCKS.getOrDefault(block, "") + SOLVING + " ";
    }

    /** The names in a text, which spaces and line ends part. */
    static Set<String> names(String text) {
        return Set.of(text.replace('\n', ' ').split(" ", -1));
    }
}
