package otgis.formulation.distortion;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import otgis.formulation.distortion.Rounds.Answer;
import otgis.formulation.distortion.Rounds.Candidate;
import otgis.numeric.Doubles;
import otgis.numeric.Memory;

/**
 * The last digits at a positive epsilon. A stationary plan is the answer of the linear problem at its own slope. Near it the
 * gap is the square of the distance, and soon lost in rounding. So Anderson's method seeks that fixed point directly: it
 * combines the last guesses so that their misses cancel.
 */
final class FixedPoint {
    /** So many guesses are combined at most, and at least. */
    private static final int LONGEST_MEMORY = 40;

    private static final int SHORTEST_MEMORY = 2;

    /** The share of the memory that they may take. */
    private static final double MEMORY_SHARE = 0.15;

    /** The search is given up after so many rounds that do not halve the miss. */
    private static final int PATIENCE = 15;

    /** Added to the diagonal of the misses' correlations, which are nearly singular. */
    private static final double RIDGE = 1e-12;

    private final Rounds rounds;
    private final QuadraticModel model;
    private final int memory;
    private final List<double[]> guesses = new ArrayList<>();
    private final List<double[]> misses = new ArrayList<>();

    /** The products of each miss with itself and with those before it. */
    private final List<double[]> products = new ArrayList<>();

    FixedPoint(Rounds rounds) {
        this.rounds = rounds;
        this.model = rounds.model;
        double room = MEMORY_SHARE
                * Memory.budget()
                / (2.0 * Double.BYTES * model.distortion().length());
        this.memory = (int) Math.max(SHORTEST_MEMORY, Math.min(room, LONGEST_MEMORY));
    }

    /** The fixed point near a plan, or null if it is not found. It must not have a higher objective, as a saddle would. */
    @Nullable
    Candidate near(Atom plan, double objective) {
        int length = model.distortion().length();
        double[] guess = plan.coordinates().toArray(length);
        double damping = 1;
        double record = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < PATIENCE; idle++) {
            rounds.loop.beginRound();
            double[] slope = rounds.slope(Coordinates.dense(guess));
            Answer answer = rounds.solve(slope);
            Atom atom = answer.atom();
            double[] miss = atom.coordinates().toArray(length);
            FAST.addScaled(-1, guess, miss, 0, length);
            double[] ownSlope = rounds.slope(atom.coordinates());
            double distortion = atom.coordinates().dot(ownSlope) / 2;
            if (guesses.isEmpty()) {
                // Where the distortion curves upwards along the miss, a full step would overshoot the fixed point.
                double gap = plan.linearised(slope, model.factor()) - atom.linearised(slope, model.factor());
                double curvature =
                        model.factor() * (FAST.dot(miss, ownSlope, 0, length) - FAST.dot(miss, slope, 0, length)) / 2;
                damping = curvature > 0 && gap > 0 ? gap / (gap + curvature) : 1;
            }
            double residual = totalSize(miss) / Math.max(totalSize(guess), Double.MIN_NORMAL);
            Candidate candidate = new Candidate(atom, distortion, answer, residual);
            rounds.end(candidate);
            if (residual <= rounds.tolerance) {
                double allowance = answer.noise() + rounds.tolerance * answer.scale();
                return atom.rest() + model.factor() * distortion <= objective + allowance ? candidate : null;
            }
            if (residual < record / 2) {
                record = residual;
                idle = 0;
            }
            remember(guess, miss);
            guess = nextGuess(damping);
        }
        return null;
    }

    private void remember(double[] guess, double[] miss) {
        if (guesses.size() == memory) {
            guesses.remove(0);
            misses.remove(0);
            products.remove(0);
            products.replaceAll(row -> Arrays.copyOfRange(row, 1, row.length));
        }
        guesses.add(guess);
        misses.add(miss);
        products.add(Doubles.of(misses.size(), k -> FAST.dot(miss, misses.get(k), 0, miss.length)));
    }

    /** The combination of the guesses with the least miss, moved on by a share of that miss. */
    private double[] nextGuess(double damping) {
        double[] weights = weights();
        double[] next = new double[guesses.get(0).length];
        for (int k = 0; k < weights.length; k++) {
            FAST.addScaled(weights[k], guesses.get(k), next, 0, next.length);
            FAST.addScaled(weights[k] * damping, misses.get(k), next, 0, next.length);
        }
        return next;
    }

    /** The weights that sum to 1 and leave the least miss. They solve G w = 1 up to a factor, with G the misses' products. */
    private double[] weights() {
        int count = misses.size();
        double[] inverseSizes = Doubles.of(count, k -> 1 / Math.sqrt(products.get(k)[k]));
        DMatrixRMaj correlations = new DMatrixRMaj(count, count);
        for (int k = 0; k < count; k++) {
            for (int l = 0; l <= k; l++) {
                double value = products.get(k)[l] * inverseSizes[k] * inverseSizes[l] + (k == l ? RIDGE : 0);
                correlations.set(k, l, value);
                correlations.set(l, k, value);
            }
        }
        DMatrixRMaj solved = new DMatrixRMaj(count, 1);
        boolean found = CommonOps_DDRM.solve(correlations, new DMatrixRMaj(inverseSizes), solved);
        double[] weights = Doubles.product(inverseSizes, solved.data);
        double total = Doubles.sum(weights);
        if (!found || !(total > 0 && Double.isFinite(total))) {
            return Doubles.of(count, k -> k == count - 1 ? 1 : 0);
        }
        return Doubles.scaled(1 / total, weights);
    }

    private static double totalSize(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += Math.abs(value);
        }
        return sum;
    }
}
