package otgis.kernel;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.List;

/**
 * A squared distance, axis by axis. Each pass takes its axis as the slowest index and leaves it as the fastest, so the
 * last one restores the order. Means compose as in a Markov chain.
 */
record ChainedPass(List<Pass> passes) implements Pass {
    @Override
    public Weights weigh(double[] logs) {
        List<Weights> stages = new ArrayList<>();
        double[] current = logs;
        for (Pass pass : passes) {
            Weights stage = pass.weigh(current);
            stages.add(stage);
            current = stage.logSums();
        }
        return new Weights(current, values -> means(stages, values), () -> meanExponents(stages));
    }

    private static double[] means(List<Weights> stages, double[] values) {
        double[] current = values;
        for (Weights stage : stages) {
            current = stage.means().apply(current);
        }
        return current;
    }

    private static double[] meanExponents(List<Weights> stages) {
        double[] total = stages.get(0).meanExponents().get();
        for (Weights stage : stages.subList(1, stages.size())) {
            total = GridAveraging.means(stage, total);
            FAST.addScaled(1, stage.meanExponents().get(), total, 0, total.length);
        }
        return total;
    }
}
