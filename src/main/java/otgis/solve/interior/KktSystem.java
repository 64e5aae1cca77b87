package otgis.solve.interior;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import otgis.numeric.ConjugateGradients;
import otgis.numeric.Workers;
import otgis.problem.Model;
import otgis.solve.elimination.Curvature;
import otgis.solve.elimination.SharedMatrix;

/** The interior-point method's Newton equations in the shared multipliers, once each row's own are eliminated. */
final class KktSystem {
    /** On the scaled diagonal: about ten roundings, which keeps dependent constraints from a zero pivot. */
    private static final double RIDGE = 2e-15;

    /** Beyond this the ridge itself would keep the residual above the tolerance. */
    private static final double LARGEST_RIDGE = 1e-11;

    /** Three raises lead from the first ridge to the largest. */
    private static final double RIDGE_GROWTH = 30;

    /** Products with the unformed matrix keep eigenvalues this small. */
    private static final double DEEP_RIDGE = 1e-22;

    /** A direction's error stays in the residual, so it must be this share of the tolerance. */
    private static final double GOAL_SHARE = 1e-3;

    /** So many goals can be mass that presolve has left out. */
    private static final double LEFT_OUT = 100;

    /** A round of refinement that leaves this share of the error is slow, and one that leaves this is useless. */
    private static final double SLOW = 0.01;

    private static final double USELESS = 0.5;

    /** Refinement that has not finished after so many rounds, or so many products in one, costs more than a new step. */
    private static final int MOST_ROUNDS = 6;

    private static final int MOST_PRODUCTS = 15;

    /** What conjugate gradients leave of the error in one round. */
    private static final double DEEP_ACCURACY = 0.03;

    private final List<InteriorPlan> plans;

    private final int size;
    private final double goal;
    private final SharedMatrix matrix;
    private final double[] scales;
    private double ridge = RIDGE;
    private boolean thorough;

    KktSystem(Model model, List<InteriorPlan> plans, double tolerance, Workers workers) {
        this.plans = plans;
        this.size = model.shared();
        this.goal = GOAL_SHARE * tolerance * model.mass();
        this.matrix = SharedMatrix.of(model, workers);
        this.scales = new double[size];
    }

    /** Forgets an earlier run. One that goes {@code thoroughly} refines for as long as that gains. */
    void restart(boolean thoroughly) {
        ridge = RIDGE;
        thorough = thoroughly;
    }

    void factor(Slacks shared) {
        double[] squares = new double[size];
        plans.forEach(plan -> plan.addSecondMoments(squares));
        Arrays.setAll(scales, t -> {
            double total = squares[t] + shared.compliance(t);
            return total > 0 ? 1 / Math.sqrt(total) : 0;
        });
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, t -> scales[t] == 0 ? 1 : scales[t] * shared.compliance(t) * scales[t] + ridge);
        matrix.factor(plans.stream().<Curvature>map(InteriorPlan::curvature).toList(), scales, diagonal);
    }

    /** Completes the direction at which the slacks and plans are aimed. A predictor need not be {@code refined}. */
    void solve(Slacks shared, boolean refined) {
        double[] step = new double[size];

        double before = Double.POSITIVE_INFINITY;

        for (int round = 0; ; round++) {
            double[] sums = new double[size];
            for (InteriorPlan plan : plans) {
                plan.correct(step, sums);
            }
            FAST.addScaled(1, step, shared.steps, 0, size);
            double lack = 0;
            for (int t = 0; t < size; t++) {
                step[t] = scales[t] == 0 ? 0 : shared.wanted(t) - sums[t];
                lack += Math.abs(step[t]);
            }
            // The first round finds the right side, the second solves, and any more refine.
            if (round > 0
                    && (!refined || lack <= goal || round == MOST_ROUNDS || (round > 2 && lack > USELESS * before))) {
                break;
            }
            boolean slow = round > 1 && lack > SLOW * before;
            // The mass that presolve leaves out can be this much, and no step removes it.
            if (slow && !thorough && lack <= LEFT_OUT * goal) {
                break;
            }
            if (round > 1 && lack > before) {
                // Rounding has outgrown the ridge, and the factors amplify it.
                ridge = Math.min(RIDGE_GROWTH * ridge, LARGEST_RIDGE);
                factor(shared);
            }
            before = lack;
            step = slow ? solveDeeply(shared, step) : solveFactored(step);
        }
    }

    private double[] solveFactored(double[] lack) {
        double[] step = new double[size];
        FAST.product(1, lack, scales, step, 0, size);
        matrix.solve(step);
        FAST.product(1, step, scales, step, 0, size);
        return step;
    }

    /** Forming the matrix cancels its smallest eigenvalues away. Products keep them, so conjugate gradients find them. */
    private double[] solveDeeply(Slacks shared, double[] lack) {
        UnaryOperator<double[]> product = step -> {
            double[] out = new double[size];
            plans.forEach(plan -> plan.curvature().multiply(step, out));
            Arrays.setAll(
                    out,
                    t -> scales[t] == 0
                            ? 0
                            : out[t] + (shared.compliance(t) + DEEP_RIDGE / (scales[t] * scales[t])) * step[t]);
            return out;
        };
        double[] step = new double[size];
        return new ConjugateGradients(product, this::solveFactored).solve(lack, DEEP_ACCURACY, MOST_PRODUCTS, step)
                ? step
                : solveFactored(lack);
    }
}
