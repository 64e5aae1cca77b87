package otgis.report.text;

import java.util.Arrays;
import java.util.List;
import otgis.numeric.Order;
import otgis.numeric.Text;
import otgis.result.ConstraintResult;

/** Chooses which of a result's constraints are shown, for the terminal and the web page alike. */
public final class ConstraintTable {
    private ConstraintTable() {}

    /**
     * At most this many constraints, in their own order. Of too many, the one with the largest violation, the groups and
     * those with the largest multipliers are kept.
     */
    public static TextTable of(List<ConstraintResult> all, int most) {
        int[] ranked = byImportance(all);
        int shown = TextTable.shown(all.size(), most);
        Arrays.sort(ranked, 0, shown);
        TextTable table = new TextTable(2, "constraint", "requirement", "value", "violation", "multiplier");
        for (int k = 0; k < shown; k++) {
            ConstraintResult constraint = all.get(ranked[k]);
            table.add(
                    constraint.getName(),
                    constraint.getRequirement(),
                    Text.number(constraint.getValue(), isNoise(constraint) ? 3 : 6),
                    Text.rough(constraint.getViolation()),
                    isGroup(constraint) ? "" : TextTable.brief(constraint.getMultiplier()));
        }
        if (shown < all.size()) {
            double hidden = Arrays.stream(ranked, shown, ranked.length)
                    .mapToDouble(k -> all.get(k).getViolation())
                    .reduce(0, Math::max);
            String violations = hidden == 0 ? "none violated" : "each violated by at most " + Text.rough(hidden);
            table.footer = "and " + (all.size() - shown) + " more, " + violations;
        }
        table.dropLastColumnIfEmpty();
        return table;
    }

    /** The constraints' numbers, the most important first. A multiplier that is not a number counts as 0. */
    private static int[] byImportance(List<ConstraintResult> all) {
        int worst = 0;
        double[] keys = new double[all.size()];
        for (int k = 0; k < keys.length; k++) {
            ConstraintResult constraint = all.get(k);
            worst = constraint.getViolation() > all.get(worst).getViolation() ? k : worst;
            double importance = isGroup(constraint) ? Double.MAX_VALUE : Math.abs(constraint.getMultiplier());
            keys[k] = Double.isNaN(importance) ? 0 : -importance;
        }
        if (!all.isEmpty()) {
            keys[worst] = Double.NEGATIVE_INFINITY;
        }
        return Order.rising(keys);
    }

    /** A group's multipliers are a function, which one number would not describe. */
    private static boolean isGroup(ConstraintResult constraint) {
        return constraint.getMultipliers().length > 1;
    }

    /** A value that should be 0 has no digits worth reading. */
    private static boolean isNoise(ConstraintResult constraint) {
        return Math.abs(constraint.getValue()) <= 2 * constraint.getViolation() && constraint.getViolation() < 1e-6;
    }
}
