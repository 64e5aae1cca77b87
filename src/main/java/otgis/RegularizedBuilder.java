package otgis;

import static otgis.formulation.GivenWords.finite;

import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.result.Result;

/**
 * A problem with a weight on its entropy.
 *
 * @param <B> the builder itself
 * @param <R> its result
 */
public abstract class RegularizedBuilder<B extends RegularizedBuilder<B, R>, R extends Result>
        extends ProblemBuilder<B, R> {
    private @Nullable Double epsilon;

    RegularizedBuilder(String kind) {
        super(kind);
    }

    /** The weight of the entropy, in the cost's units. It is required; 0 solves the linear programme. */
    public B epsilon(double weight) {
        if (finite("epsilon", weight) < 0) {
            throw new BadInputException("epsilon must be 0 or positive, but is " + Text.number(weight));
        }
        epsilon = Math.abs(weight);
        return once("epsilon");
    }

    final double chosenEpsilon() {
        return required(epsilon, "epsilon", "epsilon 0.01, or epsilon 0 for the linear programme");
    }
}
