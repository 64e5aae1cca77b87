package otgis.solve.paths.graph;

import java.util.stream.IntStream;
import otgis.kernel.KernelKind;
import otgis.problem.GroundCost;

/** The ways from the states of one date to those of the next. */
public sealed interface Moves {
    /**
     * Moves that are listed. Those of state s are the cells from {@code starts[s]} up to {@code starts[s + 1]}.
     *
     * @param width how many states a cell leads to: 1, unless statistics are split between grid values. All of them lie at
     *     one point
     * @param next those states, cell by cell
     * @param shares the probability of each; empty if the width is 1
     * @param features for each constraint on moves, its value in each cell; empty where that is 0 throughout
     */
    record Listed(int[] starts, int width, int[] next, double[] shares, double[] costs, double[][] features)
            implements Moves {
        public int states() {
            return starts.length - 1;
        }

        public int cells() {
            return starts[states()];
        }

        /** A state's first cell. */
        public int start(int state) {
            return starts[state];
        }

        /** The number of a state's cells. */
        public int length(int state) {
            return starts[state + 1] - starts[state];
        }

        /** The first state to which a cell leads, which stands for its point. */
        public int target(int cell) {
            return next[cell * width];
        }

        public int longestRow() {
            return IntStream.range(0, states()).map(this::length).reduce(1, Math::max);
        }

        public double meanRow() {
            return (double) cells() / states();
        }

        /** Writes, for each cell of a state, the mean of a function of the state to which it leads. */
        public void read(int state, double[] ahead, double[] out) {
            int from = starts[state];
            int length = length(state);
            if (width == 1) {
                for (int c = 0; c < length; c++) {
                    out[c] = ahead[next[from + c]];
                }
                return;
            }
            for (int c = 0; c < length; c++) {
                double mean = 0;
                for (int k = (from + c) * width; k < (from + c + 1) * width; k++) {
                    mean += shares[k] == 0 ? 0 : shares[k] * ahead[next[k]];
                }
                out[c] = mean;
            }
        }

        /** The transpose of {@link #read}, times a factor, for cells whose values begin at {@code start}. */
        public void spread(int state, double factor, double[] values, int start, double[] out) {
            int from = starts[state];
            int length = length(state);
            if (width == 1) {
                for (int c = 0; c < length; c++) {
                    out[next[from + c]] += factor * values[start + c];
                }
                return;
            }
            for (int c = 0; c < length; c++) {
                for (int k = (from + c) * width; k < (from + c + 1) * width; k++) {
                    out[next[k]] += factor * values[start + c] * shares[k];
                }
            }
        }
    }

    /**
     * Every move between two grids, at a distance that a fast kernel applies.
     *
     * @param from for each earlier state, its point in the cost's source
     * @param to for each later state, its point in the cost's target
     */
    record OnGrids(GroundCost cost, KernelKind kernel, int[] from, int[] to) implements Moves {}
}
