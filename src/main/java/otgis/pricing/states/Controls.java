package otgis.pricing.states;

import java.util.function.Consumer;
import otgis.result.Step;

/**
 * What steers one solve.
 *
 * @param tolerance the residual at which it ends
 * @param checkpoint runs before every step, and throws to abandon the work
 * @param listener hears of every step, on the solving thread
 */
public record Controls(double tolerance, int mostSteps, Runnable checkpoint, Consumer<Step> listener) {
    /** For a solve that nobody watches or limits. */
    public static final Controls USUAL = new Controls(1e-9, 300, () -> {}, step -> {});
}
