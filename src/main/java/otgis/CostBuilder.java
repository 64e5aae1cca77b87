package otgis;

import static otgis.formulation.GivenWords.positive;

import java.util.function.DoubleBinaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import otgis.formulation.PairCost;
import otgis.measure.PairFunction;
import otgis.result.Result;

/**
 * A problem with a cost for each pair of points.
 *
 * @param <B> the builder itself
 * @param <R> its result
 */
public abstract class CostBuilder<B extends CostBuilder<B, R>, R extends Result> extends RegularizedBuilder<B, R> {
    private @Nullable Cost cost;

    CostBuilder(String kind) {
        super(kind);
    }

    public B cost(Cost chosen) {
        cost = chosen;
        return once("cost");
    }

    /** A cost of two points on the line. Infinity forbids a pair. */
    public B cost(DoubleBinaryOperator function) {
        return cost(PairFunction.onLine(function));
    }

    public B cost(PairFunction function) {
        return cost(Cost.of(function));
    }

    /** A row for each source point and a column for each target point. */
    public B cost(DMatrixRMaj matrix) {
        return cost(Cost.of(matrix));
    }

    final PairCost chosenCost() {
        return required(cost, "cost", "cost squaredDistance").definition;
    }

    final boolean hasCost() {
        return cost != null;
    }

    /** The weight of a KL penalty. An infinite one keeps the constraint. */
    static double stiffness(String word, double rho) {
        return rho == Double.POSITIVE_INFINITY ? rho : positive(word, rho);
    }
}
