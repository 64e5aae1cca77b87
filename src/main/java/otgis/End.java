package otgis;

import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.problem.Limits;

/**
 * One side of a plan: its points, and what is asked of its marginal.
 *
 * @param measure null if the marginal is free
 * @param stiffness the weight of the KL penalty, or infinity
 * @param capped whether the measure is only an upper limit
 */
record End(String name, Support support, @Nullable Measure measure, double stiffness, boolean capped) {
    static End of(String name, Measure measure) {
        if (measure.getMass() == 0) {
            throw new BadInputException("the " + name + " has no mass: every weight is 0");
        }
        return new End(name, measure.getSupport(), measure, Double.POSITIVE_INFINITY, false);
    }

    static End free(String name, Support support) {
        return new End(name, support, null, Double.POSITIVE_INFINITY, false);
    }

    End relaxed(double rho, String word) {
        if (measure == null && Double.isFinite(rho)) {
            throw new BadInputException(word + " needs a measure to stay near, but the " + name + " is only a support");
        }
        return new End(name, support, measure, rho, capped);
    }

    End asCap() {
        return new End(name, support, measure, stiffness, true);
    }

    End withMass(double mass) {
        return measure == null ? this : of(name, measure.multiply(mass / measure.getMass()));
    }

    boolean isFixed() {
        return measure != null && !capped && Double.isInfinite(stiffness);
    }

    /** The measure's mass, or 0 if the marginal is free. */
    double mass() {
        return measure == null ? 0 : measure.getMass();
    }

    boolean isEmptyAt(int point) {
        return measure != null && measure.weight(point) == 0;
    }

    Limits limits() {
        if (measure == null) {
            return Limits.free(support.getSize());
        }
        return capped ? Limits.atMost(measure.getWeights()) : Limits.near(measure.getWeights(), stiffness);
    }

    String requirement() {
        return capped ? "<= the measure" : isFixed() ? "= the measure" : "KL penalty " + Text.number(stiffness);
    }
}
