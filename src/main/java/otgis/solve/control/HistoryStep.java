package otgis.solve.control;

import otgis.numeric.Text;
import otgis.result.Progress;
import otgis.result.Step;

/** One step of a history. */
class HistoryStep implements Step {
    private final int iteration;
    private final double residual;
    private final double epsilon;
    private final double seconds;

    /** A step with the values that cost a pass over the plan. */
    static final class Detailed extends HistoryStep implements Progress {
        private final double maxViolation;
        private final double cost;
        private final double costChange;

        Detailed(Step step, double maxViolation, double cost, double costChange) {
            super(step.getIteration(), step.getResidual(), step.getEpsilon(), step.getSeconds());
            this.maxViolation = maxViolation;
            this.cost = cost;
            this.costChange = costChange;
        }

        @Override
        public double getMaxViolation() {
            return maxViolation;
        }

        @Override
        public double getCost() {
            return cost;
        }

        @Override
        public double getCostChange() {
            return costChange;
        }
    }

    HistoryStep(int iteration, double residual, double epsilon, double seconds) {
        this.iteration = iteration;
        this.residual = residual;
        this.epsilon = epsilon;
        this.seconds = seconds;
    }

    @Override
    public int getIteration() {
        return iteration;
    }

    @Override
    public double getResidual() {
        return residual;
    }

    @Override
    public double getEpsilon() {
        return epsilon;
    }

    @Override
    public double getSeconds() {
        return seconds;
    }

    @Override
    public String toString() {
        return "step " + iteration + ": residual " + Text.rough(residual) + " at epsilon " + Text.rough(epsilon);
    }
}
