package otgis.problem;

/**
 * Constraints that rows share, with one multiplier each. Their functions are scaled: the user's function is a unit
 * times ours, plus a centre.
 *
 * @param description the name with what is asked, for messages
 * @param start the index of its first multiplier
 * @param block groups with the same block form one system of iterative scaling
 * @param units one for each entry, or empty if they are all 1
 * @param centres one for each entry, or empty if they are all 0
 */
public record Group(
        String name,
        String description,
        Kind kind,
        int start,
        Limits limits,
        String block,
        double[] units,
        double[] centres) {
    public enum Kind {
        /** The column sums of the first plan. */
        MARGINAL,
        /** The column sums of a later plan, less those of the first. */
        LINK,
        /** The mass of the first plan. */
        TOTAL,
        /** Sums of any functions. */
        MOMENT,
        /** Two sums that must lie in a disc about 0, whose radius is the upper limit. */
        DISC
    }

    /** A group whose functions need no scaling. */
    public static Group plain(String name, String description, Kind kind, int start, Limits limits) {
        return new Group(name, description, kind, start, limits, name, new double[0], new double[0]);
    }

    public int size() {
        return limits.size();
    }

    public int end() {
        return start + size();
    }

    public double unit(int entry) {
        return units.length == 0 ? 1 : units[entry];
    }

    public double centre(int entry) {
        return centres.length == 0 ? 0 : centres[entry];
    }

    /** The same group, asking nothing. */
    public Group dropped() {
        return new Group(name, description, Kind.MOMENT, start, Limits.free(size()), block, units, centres);
    }

    /** The group's term in the dual objective. */
    public double dual(double[] multipliers) {
        if (kind == Kind.DISC) {
            return -limits.upper()[0] * Math.hypot(multipliers[start], multipliers[start + 1]);
        }
        double sum = 0;
        for (int t = 0; t < size(); t++) {
            sum += limits.dual(t, multipliers[start + t]);
        }
        return sum;
    }

    /** Writes how far each sum falls short of the nearest one that is optimal beside its multiplier. */
    public void shortfall(double[] multipliers, double[] sums, double[] out) {
        if (kind != Kind.DISC) {
            for (int t = start; t < end(); t++) {
                out[t] = limits.wanted(t - start, multipliers[t], sums[t]) - sums[t];
            }
            return;
        }
        double radius = limits.upper()[0];
        double pull = Math.hypot(multipliers[start], multipliers[start + 1]);
        double reach = Math.hypot(sums[start], sums[start + 1]);
        for (int t = start; t < end(); t++) {
            double wanted = pull > 0 ? -radius * multipliers[t] / pull : sums[t] * Math.min(1, radius / reach);
            out[t] = wanted - sums[t];
        }
    }

    /** The same group, with its multipliers so much further on. */
    public Group movedBy(int shift) {
        return new Group(name, description, kind, start + shift, limits, block, units, centres);
    }
}
