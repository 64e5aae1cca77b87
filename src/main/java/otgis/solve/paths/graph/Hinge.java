package otgis.solve.paths.graph;

import java.util.ArrayList;
import java.util.List;
import otgis.problem.Group;
import otgis.problem.Limits;

/**
 * A term -weight |z - place| in the dual, for a constraint's multiplier z. Every limit's term is a centre times z and up to three
 * of these: one at 0 for a band, and one at either end of the range that a price leaves to z.
 */
public record Hinge(int constraint, double weight, double place) {
    /** The functions lie within 1 of 0, so no sum misses its limits by this much more than their size. */
    private static final double OUT_OF_REACH = 2;

    /**
     * The hinges of all constraints that ask something. Those of one price follow their band's.
     *
     * @param centres receives each constraint's centre
     */
    public static List<Hinge> of(PathModel model, double[] centres) {
        List<Hinge> hinges = new ArrayList<>();
        for (Group group : model.groups()) {
            Limits limits = group.limits();
            for (int k = 0, t = group.start(); k < group.size() && !asksNothing(group); k++, t++) {
                double low = limits.lower()[k];
                double high = limits.upper()[k];
                centres[t] = low + (high - low) / 2;
                if (low < high) {
                    hinges.add(new Hinge(t, (high - low) / 2, 0));
                }
                if (!limits.isHard()) {
                    hinges.add(new Hinge(t, OUT_OF_REACH + Math.abs(centres[t]), limits.price()));
                    hinges.add(new Hinge(t, OUT_OF_REACH + Math.abs(centres[t]), -limits.price()));
                }
            }
        }
        return hinges;
    }

    /** Whether a group was dropped. */
    public static boolean asksNothing(Group group) {
        return Double.isInfinite(group.limits().lower()[0])
                && Double.isInfinite(group.limits().upper()[0]);
    }
}
