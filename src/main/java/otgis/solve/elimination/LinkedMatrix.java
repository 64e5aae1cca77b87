package otgis.solve.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import otgis.numeric.Loops;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Features;
import otgis.problem.Model;

/**
 * The matrix of a barycenter of many measures. Its plans meet only in the first one's column potentials, so Cholesky's
 * method takes one plan's links at a time and carries a matrix in those potentials on to the next. Time and memory are
 * then linear in the number of measures.
 */
final class LinkedMatrix implements SharedMatrix {

    private final Features moments;
    private final Workers workers;
    private final int columns;

    /** Where the carried potentials begin in a block. */
    private final int split;

    /** For each plan after the first: its links, and then the carried potentials. */
    private final SymmetricMatrix[] blocks;

    /** The constraints on the barycenter, which follow the links. */
    private final int firstMoment;

    private final SymmetricMatrix last;

    /** Each link's scale over that of the carried potential; and each moment's scaled function of those potentials. */
    private final double[] ratios;

    private final double[][] functions;

    LinkedMatrix(Model model, Workers workers) {
        Coupling first = model.couplings().get(0);
        this.workers = workers;
        this.moments = first.columnFeatures();
        this.columns = first.columns();
        this.split = Loops.padded(columns);
        this.blocks = new SymmetricMatrix[model.couplings().size() - 1];
        Arrays.setAll(blocks, p -> new SymmetricMatrix(split + columns));
        this.firstMoment = blocks.length * columns;
        this.last = new SymmetricMatrix(model.shared() - firstMoment);
        this.ratios = new double[firstMoment];
        this.functions = new double[last.size()][columns];
    }

    static double bytes(Model model) {
        return model.couplings().size()
                * SymmetricMatrix.bytes(2 * model.couplings().get(0).columns());
    }

    @Override
    public void factor(List<Curvature> curvatures, double[] scale, double[] diagonal) {
        double[] carriedScale = new double[columns];
        for (int t = 0; t < firstMoment; t++) {
            carriedScale[t % columns] = Math.max(carriedScale[t % columns], scale[t]);
        }
        Arrays.setAll(ratios, t -> scale[t] == 0 ? 0 : scale[t] / carriedScale[t % columns]);
        SymmetricMatrix own = new SymmetricMatrix(columns);
        curvatures.get(0).onColumns().addTo(own, carriedScale);
        double[][] carried = new double[columns][columns];
        for (int j = 0; j < columns; j++) {
            own.row(j, carried[j]);
        }
        for (int p = 0; p < blocks.length; p++) {
            own.clear();
            curvatures.get(p + 1).onColumns().addTo(own, Arrays.copyOfRange(scale, p * columns, (p + 1) * columns));
            eliminate(p, own, diagonal, carried);
        }
        for (Features.Single moment : moments.singles()) {
            double[] values = moment.dense(columns);
            Arrays.setAll(
                    functions[moment.constraint() - firstMoment],
                    j -> carriedScale[j] == 0 ? 0 : scale[moment.constraint()] * values[j] / carriedScale[j]);
        }
        for (int s = 0; s < functions.length; s++) {
            double[] function = functions[s];
            double[] image = Arrays.stream(carried)
                    .mapToDouble(row -> FAST.dot(row, function, 0, columns))
                    .toArray();
            for (int t = s; t < functions.length; t++) {
                last.set(s, t, FAST.dot(image, functions[t], 0, columns) + (s == t ? diagonal[firstMoment + s] : 0));
            }
        }
        last.factor(SMALLEST_PIVOT, workers);
    }

    /** The first plan's potentials are minus this plan's links, plus what is carried on. */
    private void eliminate(int plan, SymmetricMatrix own, double[] diagonal, double[][] carried) {
        SymmetricMatrix block = blocks[plan];
        int start = plan * columns;
        block.clear();
        for (int j = 0; j < columns; j++) {
            double ratio = ratios[start + j];
            for (int k = 0; k < columns; k++) {
                block.set(j, split + k, -ratio * carried[j][k]);
            }
            for (int k = j; k < columns; k++) {
                block.set(j, k, own.get(j, k) + ratio * carried[j][k] * ratios[start + k]);
                block.set(split + j, split + k, carried[j][k]);
            }
            block.add(j, j, diagonal[start + j]);
        }
        block.factor(split, SMALLEST_PIVOT, workers);
        for (int j = 0; j < columns; j++) {
            for (int k = j; k < columns; k++) {
                carried[j][k] = carried[k][j] = block.get(split + j, split + k);
            }
        }
    }

    @Override
    public void solve(double[] rightSide) {
        double[] work = new double[split + columns];
        for (int p = 0; p < blocks.length; p++) {
            for (int j = 0; j < columns; j++) {
                work[j] = rightSide[p * columns + j] - ratios[p * columns + j] * work[split + j];
            }
            blocks[p].substituteForward(work, columns);
            System.arraycopy(work, 0, rightSide, p * columns, columns);
        }
        double[] steps = new double[functions.length];
        Arrays.setAll(steps, s -> rightSide[firstMoment + s] + FAST.dot(functions[s], 0, work, split, columns));
        last.solve(steps);
        System.arraycopy(steps, 0, rightSide, firstMoment, steps.length);
        Arrays.fill(work, 0);
        for (int s = 0; s < steps.length; s++) {
            FAST.addScaled(steps[s], functions[s], 0, work, split, columns);
        }
        for (int p = blocks.length - 1; p >= 0; p--) {
            System.arraycopy(rightSide, p * columns, work, 0, columns);
            blocks[p].substituteBack(work, columns);
            System.arraycopy(work, 0, rightSide, p * columns, columns);
            for (int j = 0; j < columns; j++) {
                work[split + j] -= ratios[p * columns + j] * work[j];
            }
        }
    }
}
