package otgis.solve.newton;

import otgis.numeric.CompensatedSum;
import otgis.problem.Coupling;
import otgis.problem.Limits;

/** The best mass for each row, given what a unit of mass costs there; and the rows' terms in the dual. */
final class RowMasses {
    /** A trial step that asks for more than this is hopeless, and must not overflow. */
    private static final double LARGEST_LOG = 690;

    final double[] masses;
    final double[] unitCosts;
    final double[] multipliers;
    final double[] freedoms;
    final double[][] logScales;
    private final double[] values;
    private final Coupling coupling;
    private final double epsilon;

    RowMasses(Coupling coupling, double epsilon) {
        this.coupling = coupling;
        this.epsilon = epsilon;
        int rows = coupling.rows();
        masses = new double[rows];
        unitCosts = new double[rows];
        multipliers = new double[rows];
        freedoms = new double[rows];
        values = new double[rows];
        logScales = new double[coupling.partCount()][rows];
    }

    /** A row that has no cell to use. */
    void setEmpty(int row) {
        unitCosts[row] = Double.POSITIVE_INFINITY;
        multipliers[row] =
                coupling.rowLimits().isRelaxed() && !coupling.isClosedRow(row) ? Double.POSITIVE_INFINITY : 0;
        for (double[] scales : logScales) {
            scales[row] = Double.NEGATIVE_INFINITY;
        }
    }

    /**
     * A unit of mass costs {@code level + offset - epsilon logSum}. The level is the reduced cost's and constant, so the dual
     * value leaves it out.
     */
    void set(int part, int row, double logSum, double level, double offset) {
        Limits limits = coupling.rowLimits();
        double rest = offset - epsilon * logSum;
        double unitCost = level + rest;
        double logMass = Math.min(LARGEST_LOG, limits.bestLogMass(row, unitCost, epsilon));
        double freedom = limits.freedom(row, unitCost, epsilon);
        boolean slack = freedom == 1 && !limits.isRelaxed();
        double mass = freedom == 0 ? limits.upper()[row] : Math.exp(logMass);
        double origin = limits.allowed(row, level);
        double change = slack ? -origin : (level - origin) + rest + epsilon * logMass;
        if (!slack && !limits.isSmooth(row)) {
            change = Math.min(change, -origin);
        }
        logScales[part][row] = logMass - logSum;
        values[row] += limits.dualChange(row, origin, change) - epsilon * mass;
        if (part == 0) {
            masses[row] = mass;
            unitCosts[row] = unitCost;
            freedoms[row] = freedom;
            multipliers[row] = origin + change;
        }
    }

    /** A row of one part that was solved under its capacities. */
    void set(int row, CappedScale solved) {
        masses[row] = solved.mass();
        multipliers[row] = solved.multiplier();
        unitCosts[row] = solved.multiplier() - epsilon * solved.logMass();
        logScales[0][row] = solved.logScale();
        values[row] = solved.value();
    }

    void addTo(CompensatedSum sum) {
        for (double value : values) {
            sum.add(coupling.weight() * value);
        }
    }
}
