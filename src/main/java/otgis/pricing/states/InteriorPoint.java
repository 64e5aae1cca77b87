package otgis.pricing.states;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import otgis.numeric.Mehrotra;
import otgis.numeric.Mehrotra.Lengths;
import otgis.pricing.states.Programme.Row;

/** A primal-dual interior-point method for a programme. It starts outside the feasible set, which may have almost no inside. */
final class InteriorPoint {
    /** A step aims at this share of the gap or more. */
    private static final double LEAST_CENTRING = 0.01;

    /** What each node's move adds to each call's value at the start, as a share of the forward. */
    private static final double FIRST_ADDITION = 0.03;

    /** The arrivals' duals start at this share of the payoff's size. */
    private static final double FIRST_DUAL = 0.1;

    /** A direction is refined until it misses the rows by less than this share of the forward, beside a part of their residual. */
    private static final double CLOSE_ENOUGH = 1e-12;

    private static final double RESIDUAL_PART = 0.01;
    private static final int MOST_REFINEMENTS = 4;

    private final Programme programme;
    private final Row[] rows;
    private final Riccati riccati;
    private final Mehrotra mehrotra;

    private final Positives masses;
    /** How far each row's sum is above its lower limit, and below its upper. An equation has neither. */
    private final Positives aboveLow;

    private final Positives belowHigh;
    private final int pairs;

    private final double[] multipliers;
    private final double[] multiplierSteps;
    private final double[] gains;
    private final double[] rowResiduals;
    private final double[] costResiduals;
    private final double[] weights;
    private final double[] compliances;
    private final double[] rowWork;
    private final double[] gainSteps;
    private double gap;
    private double worstResidual;

    InteriorPoint(Programme programme) {
        this.programme = programme;
        this.rows = programme.rows;
        this.riccati = new Riccati(programme);
        int unknowns = programme.costs.length;
        masses = new Positives(unknowns);
        aboveLow = new Positives(rows.length);
        belowHigh = new Positives(rows.length);
        multipliers = new double[rows.length];
        multiplierSteps = new double[rows.length];
        rowResiduals = new double[rows.length];
        compliances = new double[rows.length];
        rowWork = new double[rows.length];
        gains = new double[unknowns];
        costResiduals = new double[unknowns];
        weights = new double[unknowns];
        gainSteps = new double[unknowns];
        start();
        pairs = masses.inUse() + aboveLow.inUse() + belowHigh.inUse();
        mehrotra = new Mehrotra(List.of(masses, aboveLow, belowHigh), this::aimAt, LEAST_CENTRING, 3);
        gap = mehrotra.gap(Lengths.NONE);
        programme.gains(multipliers, gains);
    }

    /** The arrivals' masses. The caller must not change them, nor the other arrays. */
    double[] masses() {
        return masses.values;
    }

    /** How far each row is above its lower limit. */
    double[] slacks() {
        return aboveLow.values;
    }

    double[] multipliers() {
        return multipliers;
    }

    double provenCost() {
        return programme.provenCost(multipliers, gains);
    }

    /** The sum of the products of the positive variables with their duals. */
    double gap() {
        return gap;
    }

    /**
     * Takes one step, unless rounding has spoilt its direction.
     *
     * @param leastGap the step aims no lower, because a needlessly small gap costs the equations their accuracy
     */
    boolean step(double leastGap) {
        linearise();
        riccati.factor(weights, programme.softened(compliances, weights));
        mehrotra.predictAndCorrect(gap, leastGap);
        Lengths lengths = mehrotra.lengths(Mehrotra.STEP_SHARE);
        double reached = mehrotra.advance(lengths);
        if (Double.isNaN(reached)) {
            return false;
        }
        gap = reached;
        for (int r = 0; r < rows.length; r++) {
            multipliers[r] = aboveLow.values[r] > 0
                    ? aboveLow.duals[r] - belowHigh.duals[r]
                    : multipliers[r] + lengths.dual() * multiplierSteps[r];
        }
        programme.gains(multipliers, gains);
        return true;
    }

    /** Spreads each date's mass evenly, puts each band's sum in its middle, and makes all products equal. */
    private void start() {
        double mass = (double) programme.machine.dates() / masses.values.length;
        double product = FIRST_DUAL * mass;
        for (int j = 0; j < masses.values.length; j++) {
            masses.start(j, mass, product);
        }
        for (int r = 0; r < rows.length; r++) {
            double room = rows[r].high() - rows[r].low();
            if (room == Double.POSITIVE_INFINITY) {
                aboveLow.start(r, FIRST_ADDITION, product);
            } else if (room > 0) {
                aboveLow.start(r, room / 2, product);
                belowHigh.start(r, room / 2, product);
            }
            multipliers[r] = aboveLow.duals[r] - belowHigh.duals[r];
        }
    }

    private void linearise() {
        for (int j = 0; j < weights.length; j++) {
            weights[j] = masses.values[j] / masses.duals[j];
            costResiduals[j] = programme.costs[j] - gains[j] - masses.duals[j];
        }
        programme.sums(masses.values, rowResiduals);
        worstResidual = 0;
        for (int r = 0; r < rows.length; r++) {
            rowResiduals[r] = rows[r].low() + aboveLow.values[r] - rowResiduals[r];
            worstResidual = Math.max(worstResidual, Math.abs(rowResiduals[r]));
            compliances[r] = aboveLow.values[r] > 0 ? 1 / (aboveLow.stiffness(r) + belowHigh.stiffness(r)) : 0;
        }
    }

    /** Begins with the direction that leaves the multipliers alone, and corrects it until it meets the rows. */
    private void aimAt(double aimedGap, double trust) {
        double product = aimedGap / pairs;
        masses.aimAt(product, trust);
        aboveLow.aimAt(product, trust);
        belowHigh.aimAt(product, trust);
        for (int j = 0; j < weights.length; j++) {
            masses.dualSteps[j] = costResiduals[j];
            masses.valueSteps[j] = masses.aims[j] / masses.duals[j] - masses.values[j] - weights[j] * costResiduals[j];
        }
        for (int r = 0; r < rows.length; r++) {
            aboveLow.valueSteps[r] = compliances[r] * (aboveLow.dualStep(r, 0) - belowHigh.dualStep(r, 0));
        }
        Arrays.fill(multiplierSteps, 0);
        // The predictor only tells how much to centre, so it is not refined.
        int passes = aimedGap == 0 ? 1 : 1 + MOST_REFINEMENTS;
        double miss = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < passes; pass++) {
            double before = miss;
            miss = miss();
            if (pass > 0 && (miss < CLOSE_ENOUGH + RESIDUAL_PART * worstResidual || miss > before / 2)) {
                break;
            }
            correct();
        }
        for (int r = 0; r < rows.length; r++) {
            belowHigh.valueSteps[r] = belowHigh.values[r] > 0 ? -aboveLow.valueSteps[r] : 0;
            aboveLow.dualSteps[r] = aboveLow.dualStep(r, aboveLow.valueSteps[r]);
            belowHigh.dualSteps[r] = belowHigh.dualStep(r, belowHigh.valueSteps[r]);
        }
    }

    /** Writes what a full step would leave of each row's residual into {@code rowWork}, and returns the largest. */
    private double miss() {
        programme.sums(masses.valueSteps, rowWork);
        double worst = 0;
        for (int r = 0; r < rows.length; r++) {
            rowWork[r] = rowResiduals[r] + aboveLow.valueSteps[r] - rowWork[r];
            worst = Math.max(worst, Math.abs(rowWork[r]));
        }
        return worst;
    }

    private void correct() {
        riccati.solve(rowWork);
        programme.gains(rowWork, gainSteps);
        for (int j = 0; j < weights.length; j++) {
            masses.dualSteps[j] -= gainSteps[j];
            masses.valueSteps[j] += weights[j] * gainSteps[j];
        }
        for (int r = 0; r < rows.length; r++) {
            aboveLow.valueSteps[r] -= compliances[r] * rowWork[r];
        }
        FAST.addScaled(1, rowWork, multiplierSteps, 0, rows.length);
    }
}
