package otgis.pricing.states;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Loops;
import otgis.numeric.Loops.Panel;
import otgis.pricing.states.Programme.Arrival;
import otgis.pricing.states.Programme.Row;

/**
 * Solves a programme's normal equations (G D G' + C) y = b, for diagonal D and C, by Riccati's recursion down the knots.
 *
 * <p>The equations minimise a quadratic in the hedges' values along the price, and a row's unknown bends some hedges at one knot.
 * What all the knots above contribute is a quadratic form in the hedges' values and slopes at that knot. The recursion carries this
 * small matrix down, and eliminates each row as it passes. It never divides by the distance between two knots, so strikes of
 * different dates may nearly coincide, where a matrix of second differences would lose all its digits.
 */
final class Riccati {
    /** The form's diagonal grows by this share at each knot, so that rounding cannot make it indefinite. */
    private static final double LIFT = 1e-15;

    private final Programme programme;
    private final int nodes;
    private final int width;
    private final double[] form;
    /** For each row, the form's column in that row's direction, over the root of its pivot. */
    private final double[] columns;
    /** For each row, 1 over the root of its pivot, or 0 if the row depends on others. */
    private final double[] inverseRoots;

    Riccati(Programme programme) {
        this.programme = programme;
        this.nodes = programme.nodes;
        this.width = Loops.padded(2 * nodes);
        this.form = new double[width * width];
        this.columns = new double[programme.rows.length * width];
        this.inverseRoots = new double[programme.rows.length];
    }

    /** Factorises for the arrivals' weights D and the rows' compliances C. */
    void factor(double[] weights, double[] compliances) {
        Arrays.fill(form, 0);
        Panel whole = new Panel(form, 0, width);
        for (int k = programme.knots.length - 1; k >= 0; k--) {
            addArrivals(k, weights);
            int first = programme.firstRow[k];
            int end = programme.firstRow[k + 1];
            for (int r = first; r < end; r++) {
                eliminate(r, first, compliances[r]);
            }
            if (end > first) {
                Panel eliminated = new Panel(columns, first * width, width);
                FAST.multiplyAdd(-1, eliminated, eliminated, whole, end - first, width, width);
            }
            shear(programme.gapBelow(k));
        }
    }

    /** Overwrites a right side with the solution. */
    void solve(double[] values) {
        double[] pull = new double[width];
        for (int k = programme.knots.length - 1; k >= 0; k--) {
            for (int r = programme.firstRow[k]; r < programme.firstRow[k + 1]; r++) {
                values[r] = (values[r] + Programme.sum(programme.rows[r], pull, 0)) * inverseRoots[r];
                FAST.addScaled(-values[r], columns, r * width, pull, 0, width);
            }
            programme.stepDown(pull, k);
        }
        double[] hedge = new double[width];
        for (int k = 0; k < programme.knots.length; k++) {
            programme.stepUp(hedge, k);
            for (int r = programme.firstRow[k + 1] - 1; r >= programme.firstRow[k]; r--) {
                values[r] = (values[r] - FAST.dot(columns, r * width, hedge, 0, width)) * inverseRoots[r];
                Programme.add(programme.rows[r], values[r], hedge);
            }
        }
    }

    private void addArrivals(int knot, double[] weights) {
        for (int j = programme.firstArrival[knot]; j < programme.firstArrival[knot + 1]; j++) {
            Arrival arrival = programme.arrivals[j];
            form[arrival.node() * (width + 1)] += weights[j];
            if (arrival.next() != StateMachine.NONE) {
                form[arrival.next() * (width + 1)] += weights[j];
                form[arrival.node() * width + arrival.next()] -= weights[j];
                form[arrival.next() * width + arrival.node()] -= weights[j];
            }
        }
        for (int i = 0; i < 2 * nodes; i++) {
            form[i * (width + 1)] += LIFT * Math.abs(form[i * (width + 1)]);
        }
    }

    /** Finds a row's column. The form does not yet know of the knot's earlier rows, which begin at {@code first}. */
    private void eliminate(int number, int first, double compliance) {
        Row row = programme.rows[number];
        int start = number * width;
        System.arraycopy(form, row.from() * width, columns, start, width);
        for (int i = row.from() + 1; i < row.to(); i++) {
            FAST.addScaled(1, form, i * width, columns, start, width);
        }
        double before = Math.abs(Programme.sum(row, columns, start));
        for (int r = first; r < number; r++) {
            FAST.addScaled(-Programme.sum(row, columns, r * width), columns, r * width, columns, start, width);
        }
        double own = Programme.sum(row, columns, start);
        double pivot = compliance + own;
        inverseRoots[number] = pivot > LIFT * before / 2 ? 1 / Math.sqrt(pivot) : 0;
        FAST.affine(inverseRoots[number], columns, 0, columns, start, start + width);
    }

    /** Rewrites the form for values and slopes this far below. The order of the sums keeps it symmetric to the bit. */
    private void shear(double gap) {
        for (int i = 0; i < nodes; i++) {
            int value = i * width;
            int slope = (nodes + i) * width;
            for (int j = 0; j < nodes; j++) {
                double moved = gap * form[value + j];
                form[slope + nodes + j] += gap * (form[value + nodes + j] + form[slope + j] + moved);
                form[value + nodes + j] += moved;
                form[slope + j] += moved;
            }
        }
    }
}
