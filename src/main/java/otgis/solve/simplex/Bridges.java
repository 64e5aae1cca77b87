package otgis.solve.simplex;

/**
 * The empty arcs that a tree needs to join groups of points that lie far apart. At their true costs they make the potentials
 * so large that the costs within the groups are lost in their rounding. So they are charged less. That is safe: potentials
 * that fit a lower cost fit the true one, and the plan is optimal as long as such an arc stays empty.
 */
final class Bridges {
    /** An empty arc that costs so many times the dearest used one is a bridge. Under that, it takes no digit that counts. */
    private static final double DEAR = 1e3;

    /** A bridge is charged so many times the dearest used arc, which seldom draws mass onto it. */
    private static final double CHARGE = 8;

    /** A charge that does draw mass rises by this factor. */
    private static final double RAISE = 32;

    private final Units units;
    private final ArcCosts costs;

    /** No arc of the tree was charged more than this when it was last priced. */
    private double charge = Double.POSITIVE_INFINITY;

    private boolean raised;

    Bridges(Units units, ArcCosts costs) {
        this.units = units;
        this.costs = costs;
    }

    /** For a tree that is optimal at its present charges: changes them if they need it, and says whether it did. */
    boolean recharge(SpanningTree tree) {
        Flows flows = tree.flowsFor(units.supply(), units.demand());
        double dearestUsed = 0;
        double dearest = 0;
        boolean drawsMass = false;
        for (int arc = 0; arc < flows.size; arc++) {
            double charged = tree.charge(flows.rows[arc], flows.columns[arc]);
            dearest = Math.max(dearest, charged);
            if (units.carriesMass(flows, arc)) {
                dearestUsed = Math.max(dearestUsed, charged);
                drawsMass |= charged == charge && costs.cost(flows.rows[arc], flows.columns[arc]) > charge;
            }
        }
        if (drawsMass) {
            // From here on the charge only rises, so the solve ends.
            raised = true;
            charge = charge > 0 ? RAISE * charge : Double.POSITIVE_INFINITY;
        } else if (!raised && dearest > DEAR * dearestUsed && CHARGE * dearestUsed < charge) {
            charge = CHARGE * dearestUsed;
        } else {
            return false;
        }
        tree.reprice((row, column) -> Math.min(costs.cost(row, column), charge));
        return true;
    }

    /** Whether the plan costs nothing, so that no arc can improve it. */
    boolean areFree() {
        return charge == 0;
    }

    /**
     * What to charge for each arc of a staircase on the line. A bridge between two steps is one of two corners that could
     * join them, and it must be charged enough that the other corner does not gain.
     */
    double[] along(Flows stairs) {
        double[] charges = new double[stairs.size];
        double dearestUsed = 0;
        for (int arc = 0; arc < stairs.size; arc++) {
            charges[arc] = costs.cost(stairs.rows[arc], stairs.columns[arc]);
            if (charges[arc] > dearestUsed && units.carriesMass(stairs, arc)) {
                dearestUsed = charges[arc];
            }
        }
        for (int arc = 1; arc + 1 < stairs.size; arc++) {
            if (charges[arc] > DEAR * dearestUsed && isCorner(stairs, arc)) {
                int otherRow = stairs.rows[arc - 1] + stairs.rows[arc + 1] - stairs.rows[arc];
                int otherColumn = stairs.columns[arc - 1] + stairs.columns[arc + 1] - stairs.columns[arc];
                double least = charges[arc - 1] + charges[arc + 1] - costs.cost(otherRow, otherColumn);
                charges[arc] = Math.max(least, dearestUsed);
            }
        }
        return charges;
    }

    /** Whether the staircase turns at this arc, between two that carry mass. */
    private boolean isCorner(Flows stairs, int arc) {
        return stairs.rows[arc + 1] == stairs.rows[arc - 1] + 1
                && units.carriesMass(stairs, arc - 1)
                && units.carriesMass(stairs, arc + 1);
    }
}
