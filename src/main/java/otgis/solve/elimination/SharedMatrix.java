package otgis.solve.elimination;

import java.util.List;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;
import otgis.problem.Model;

/** The Cholesky factors of S H S + D, where H is the plans' curvature in the shared multipliers and S and D are diagonal. */
public interface SharedMatrix {
    /** A scaled pivot under this is rounding. */
    double SMALLEST_PIVOT = 1e-15;

    void factor(List<Curvature> curvatures, double[] scale, double[] diagonal);

    /** Overwrites a right side with the solution. */
    void solve(double[] rightSide);

    static double bytes(Model model) {
        return model.hasManyPlans() ? LinkedMatrix.bytes(model) : SymmetricMatrix.bytes(model.shared());
    }

    static SharedMatrix of(Model model, Workers workers) {
        return model.hasManyPlans()
                ? new LinkedMatrix(model, workers)
                : new Whole(new SymmetricMatrix(model.shared()), workers);
    }

    /** One dense matrix. */
    record Whole(SymmetricMatrix matrix, Workers workers) implements SharedMatrix {
        @Override
        public void factor(List<Curvature> curvatures, double[] scale, double[] diagonal) {
            matrix.clear();
            curvatures.forEach(curvature -> curvature.addTo(matrix, scale));
            for (int t = 0; t < diagonal.length; t++) {
                matrix.add(t, t, diagonal[t]);
            }
            matrix.factor(SMALLEST_PIVOT, workers);
        }

        @Override
        public void solve(double[] rightSide) {
            matrix.solve(rightSide);
        }
    }
}
