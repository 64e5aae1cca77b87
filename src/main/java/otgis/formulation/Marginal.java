package otgis.formulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Indices;
import otgis.numeric.Text;
import otgis.problem.Label;
import otgis.problem.Limits;

/**
 * One side of a plan: its points, and what is asked of its marginal.
 *
 * @param measure null if the marginal is free
 * @param stiffness the weight of the KL penalty, or infinity
 * @param capped whether the measure is only an upper limit
 * @param whole the user's points, of which {@code support} may keep only those with mass
 */
public record Marginal(
        Label label, Support support, @Nullable Measure measure, double stiffness, boolean capped, Support whole) {
    public static Marginal of(String name, Measure measure) {
        return of(new Label(name, "the " + name + " measure"), measure);
    }

    public static Marginal of(Label label, Measure measure) {
        if (measure.getMass() == 0) {
            throw new BadInputException("the " + label.name() + " has no mass: every weight is 0");
        }
        return new Marginal(
                label, measure.getSupport(), measure, Double.POSITIVE_INFINITY, false, measure.getSupport());
    }

    public static Marginal free(String name, Support support) {
        return new Marginal(
                new Label(name, "the " + name + " measure"), support, null, Double.POSITIVE_INFINITY, false, support);
    }

    public Marginal relaxed(double rho, String word) {
        if (measure == null && Double.isFinite(rho)) {
            throw new BadInputException(
                    word + " needs a measure to stay near, but the " + name() + " is only a support");
        }
        return new Marginal(label, support, measure, rho, capped, whole);
    }

    Marginal asCap() {
        return new Marginal(label, support, measure, stiffness, true, whole);
    }

    Marginal withMass(double mass) {
        return measure == null || mass == measure.getMass()
                ? this
                : of(label, measure.multiply(mass / measure.getMass()));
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
        if (capped) {
            return "<= the measure";
        }
        return isFixed() ? "= the measure" : "KL penalty " + Text.number(stiffness);
    }

    String name() {
        return label.name();
    }

    int pointsWithMass() {
        int count = 0;
        for (int i = 0; i < support.getSize(); i++) {
            count += isEmptyAt(i) ? 0 : 1;
        }
        return count;
    }

    /** The same side on its points with mass. A circle's points stay, since only they know that they wrap around. */
    Marginal withoutEmptyPoints() {
        int[] kept = Indices.where(support.getSize(), i -> !isEmptyAt(i));
        if (measure == null
                || kept.length == support.getSize()
                || IntStream.range(0, support.getDimension()).anyMatch(axis -> support.period(axis) > 0)) {
            return this;
        }
        Support points =
                Support.points(Arrays.stream(kept).mapToObj(support::point).toArray(double[][]::new));
        return new Marginal(
                new Label(label.name(), label.description(), kept),
                points,
                Measure.of(points, Indices.pick(measure.getWeights(), kept)),
                stiffness,
                capped,
                whole);
    }

    /** A value for each point here as one for each of the user's, with {@code rest} at those left out. */
    double[] onWhole(double[] values, double rest) {
        return label.points().length == 0 ? values : Indices.place(values, label.points(), whole.getSize(), rest);
    }
}
