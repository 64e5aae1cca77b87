package otgis.formulation;

import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.problem.Label;
import otgis.problem.Limits;

/**
 * One side of a plan: its points, and what is asked of its marginal.
 *
 * @param measure null if the marginal is free
 * @param stiffness the weight of the KL penalty, or infinity
 * @param capped whether the measure is only an upper limit
 */
public record Marginal(
        Label label, Support support, @Nullable Measure measure, double stiffness, boolean capped) {
    public static Marginal of(String name, Measure measure) {
        return of(new Label(name, "the " + name + " measure"), measure);
    }

    public static Marginal of(Label label, Measure measure) {
        if (measure.getMass() == 0) {
            throw new BadInputException("the " + label.name() + " has no mass: every weight is 0");
        }
        return new Marginal(label, measure.getSupport(), measure, Double.POSITIVE_INFINITY, false);
    }

    public static Marginal free(String name, Support support) {
        return new Marginal(
                new Label(name, "the " + name + " measure"), support, null, Double.POSITIVE_INFINITY, false);
    }

    public Marginal relaxed(double rho, String word) {
        if (measure == null && Double.isFinite(rho)) {
            throw new BadInputException(
                    word + " needs a measure to stay near, but the " + name() + " is only a support");
        }
        return new Marginal(label, support, measure, rho, capped);
    }

    Marginal asCap() {
        return new Marginal(label, support, measure, stiffness, true);
    }

    Marginal withMass(double mass) {
        return measure == null ? this : of(label, measure.multiply(mass / measure.getMass()));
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

    String name() {
        return label.name();
    }
}
