package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.ConjugateGradients;
import otgis.numeric.Doubles;
import otgis.numeric.Memory;
import otgis.numeric.RecalledInverse;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;
import otgis.problem.Model;
import otgis.solve.elimination.Curvature;
import otgis.solve.elimination.SharedMatrix;
import otgis.solve.elimination.SinglePrecisionCurvature;

/**
 * Finds Newton directions. It uses conjugate gradients for as long as they take less time than a factorisation would, and
 * factorises from then on. Times are estimated from sizes, never measured, so that runs repeat.
 */
final class NewtonSystem {
    private static final int FEWEST_PRODUCTS = 30;
    private static final int MOST_PRODUCTS = 1500;
    private static final int MOST_ROUNDS = 12;
    /** Recalling earlier products pays if one takes this many nanoseconds for each unknown. */
    private static final double RECALL_WORTH = 220;
    /** It pays only until the multipliers have moved by so many epsilons. */
    private static final double FURTHEST_RECALL = 3;

    private static final double SINGLE_PRECISION_RIDGE = 5e-7;
    /** The nanoseconds for one block of a barycenter, over the cube of its columns. */
    private static final double LINKED_BLOCK = 0.2;

    /** A larger matrix has more entries than an array holds. */
    private static final int LARGEST_MATRIX = 40_000;

    private static final double MATRIX_SHARE = 0.5;

    private final int size;
    private final Workers workers;
    private final boolean matrixFits;

    /** Whether the model is a barycenter of many measures. */
    private final boolean linked;

    private @Nullable SharedMatrix linkedFactors;
    private final Map<Integer, SinglePrecisionCurvature> singleCopies = new ConcurrentHashMap<>();
    private final RecalledInverse recalled = new RecalledInverse();

    private @Nullable DualPoint recalledPoint;
    private boolean direct;
    private boolean singlesAllowed = true;
    private @Nullable Matrices matrices;

    private record Matrices(SymmetricMatrix curvature, SymmetricMatrix factors) {}

    /** The scaled model's matrix, and a way to solve with some of its rows and columns. */
    private interface Solve {
        double[] multiply(double[] vector);

        /** Null if it gave up. */
        double @Nullable [] solve(double[] rightSide, boolean[] free);
    }

    /** Solves with Cholesky factors, which are formed again whenever other multipliers are free. */
    private abstract static class Factored implements Solve {
        private final Consumer<double[]> substitution;
        private boolean @Nullable [] factoredFor;

        Factored(Consumer<double[]> substitution) {
            this.substitution = substitution;
        }

        abstract void factor(boolean[] free);

        @Override
        public double[] solve(double[] rightSide, boolean[] free) {
            if (!Arrays.equals(free, factoredFor)) {
                factoredFor = free.clone();
                factor(free);
            }
            double[] solved = masked(rightSide, free);
            substitution.accept(solved);
            return solved;
        }
    }

    NewtonSystem(Model model, Workers workers) {
        this.size = model.shared();
        this.linked = model.hasManyPlans();
        this.workers = workers;
        this.matrixFits =
                (linked || size < LARGEST_MATRIX) && 2 * SharedMatrix.bytes(model) <= MATRIX_SHARE * Memory.budget();
    }

    /** Called when a step went badly, which an inexact direction may have caused. */
    void distrust() {
        singlesAllowed = false;
    }

    /** @param accuracy the share of the shortfall that the step may leave */
    double[] direction(QuadraticModel model, double accuracy) {
        List<Curvature> curvatures = curvatures(model);
        double product = curvatures.stream().mapToDouble(Curvature::productTime).sum() + 10.0 * size;
        double matrix = factorTime(model, curvatures);
        int products = matrixFits ? (int) Math.min(matrix / product, 20.0 * MOST_PRODUCTS) : MOST_PRODUCTS;
        if (!direct && products >= FEWEST_PRODUCTS) {
            double[] step = boxed(model, iterative(model, curvatures, accuracy, products));
            if (step != null) {
                return step;
            }
        }
        direct = true;
        singleCopies.clear();
        double[] step = boxed(model, factored(model, curvatures));
        return step == null ? new double[size] : step;
    }

    /** The inverse of the model's matrix, among the multipliers that are free to move. */
    UnaryOperator<double[]> inverse(QuadraticModel model) {
        Solve system = factored(model, curvatures(model));
        boolean[] free = moving(model);
        return sums -> {
            double[] solved = system.solve(Doubles.product(model.scale, sums), free);
            return Doubles.product(model.scale, Objects.requireNonNull(solved));
        };
    }

    /** About how many nanoseconds it takes to form and factorise the matrix. */
    private double factorTime(QuadraticModel model, List<Curvature> curvatures) {
        if (!linked) {
            return curvatures.stream().mapToDouble(c -> c.matrixTime(size)).sum() + 0.012 * size * size * size;
        }
        int columns = model.point.stage.model().couplings().get(0).columns();
        return curvatures.stream()
                .mapToDouble(c -> c.onColumns().matrixTime(columns) + LINKED_BLOCK * columns * columns * columns)
                .sum();
    }

    /** A barycenter's blocks are formed anew for each set of free multipliers, which changes only under inequalities. */
    private Solve factoredByPlans(QuadraticModel model, List<Curvature> curvatures) {
        SharedMatrix factors =
                linkedFactors != null ? linkedFactors : SharedMatrix.of(model.point.stage.model(), workers);
        linkedFactors = factors;
        double[] diagonal = scaledDiagonal(model);
        return new Factored(factors::solve) {
            @Override
            public double[] multiply(double[] vector) {
                double[] out = Doubles.product(diagonal, vector);
                curvatures.forEach(curvature -> new Exact(curvature, model.scale).addTo(vector, out));
                return out;
            }

            @Override
            void factor(boolean[] free) {
                factors.factor(curvatures, masked(model.scale, free), diagonal);
            }
        };
    }

    private static double[] scaledDiagonal(QuadraticModel model) {
        return Doubles.of(model.scale.length, t -> model.scale[t] * model.diagonal[t] * model.scale[t]);
    }

    /** The quickest product with one plan's scaled curvature that is allowed. */
    private Curvature.Product product(Curvature curvature, int plan, double[] scale) {
        Optional<Curvature.Product> single = singlesAllowed
                ? curvature.singlePrecision(
                        scale, singleCopies.computeIfAbsent(plan, unused -> new SinglePrecisionCurvature()))
                : Optional.empty();
        return single.orElse(new Exact(curvature, scale));
    }

    private record Exact(Curvature curvature, double[] scale) implements Curvature.Product {
        @Override
        public void addTo(double[] vector, double[] out) {
            double[] sums = new double[scale.length];
            curvature.multiply(Doubles.product(scale, vector), sums);
            FAST.product(1, scale, sums, sums, 0, sums.length);
            FAST.addScaled(1, sums, out, 0, sums.length);
        }
    }

    private static List<Curvature> curvatures(QuadraticModel model) {
        return model.point.plans.stream()
                .map(state -> state.curvature().apply(model.point.residual))
                .toList();
    }

    private boolean[] moving(QuadraticModel model) {
        boolean[] free = new boolean[size];
        for (int t = 0; t < size; t++) {
            free[t] = model.scale[t] > 0;
        }
        return free;
    }

    /** Solves; then holds the multipliers that left their box at its edge, and solves for the others again. */
    private double @Nullable [] boxed(QuadraticModel model, Solve system) {
        double[] scale = model.scale;
        double[] slope = Doubles.product(scale, model.point.shortfall);
        boolean[] free = moving(model);
        double[] held = new double[size];
        double[] rightSide = slope;
        double[] best = null;
        double bestGain = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] solved = system.solve(rightSide, free);
            if (solved == null) {
                return null;
            }
            double[] step = Doubles.of(size, t -> scale[t] * (free[t] ? solved[t] : held[t]));
            double[] clipped = model.clipped(step, 1);
            double[] scaled = Doubles.of(size, t -> scale[t] > 0 ? clipped[t] / scale[t] : 0);
            boolean inside = true;
            for (int t = 0; t < size; t++) {
                if (free[t] && clipped[t] != step[t]) {
                    inside = false;
                    free[t] = false;
                    held[t] = scaled[t];
                }
            }
            if (inside && round == 0) {
                return step;
            }
            double gain = FAST.dot(slope, scaled, 0, size) - 0.5 * FAST.dot(scaled, system.multiply(scaled), 0, size);
            // The first, unclipped step rises along its projected path even if every clipped one falls.
            if (best == null || gain > bestGain) {
                best = step;
                bestGain = Math.max(gain, 0);
            }
            if (inside) {
                break;
            }
            rightSide = slope.clone();
            FAST.addScaled(-1, system.multiply(held), rightSide, 0, size);
        }
        return best;
    }

    private Solve factored(QuadraticModel model, List<Curvature> curvatures) {
        if (linked) {
            return factoredByPlans(model, curvatures);
        }
        if (matrices == null) {
            matrices = new Matrices(new SymmetricMatrix(size), new SymmetricMatrix(size));
        }
        SymmetricMatrix matrix = matrices.curvature;
        SymmetricMatrix factors = matrices.factors;
        double[] scale = model.scale;
        matrix.clear();
        curvatures.forEach(curvature -> curvature.addTo(matrix, scale));
        for (int t = 0; t < size; t++) {
            matrix.add(t, t, scale[t] * model.diagonal[t] * scale[t]);
        }
        if (model.disc >= 0) {
            matrix.add(model.disc, model.disc + 1, scale[model.disc] * model.discCross * scale[model.disc + 1]);
        }
        return new Factored(factors::solve) {

            @Override
            public double[] multiply(double[] vector) {
                double[] out = new double[size];
                matrix.multiply(vector, out);
                return out;
            }

            @Override
            void factor(boolean[] free) {
                factors.copy(matrix, free);
                factors.factor(SharedMatrix.SMALLEST_PIVOT, workers);
            }
        };
    }

    private Solve iterative(QuadraticModel model, List<Curvature> curvatures, double accuracy, int limit) {
        double[] scale = model.scale;
        double[] diagonal = scaledDiagonal(model);
        if (model.point.distanceFrom(recalledPoint) > FURTHEST_RECALL) {
            recalled.forget();
        }
        recalledPoint = model.point;
        boolean recalls = !linked
                && curvatures.stream().mapToDouble(Curvature::productTime).sum() > RECALL_WORTH * size;
        LinkedProducts links = linked
                ? new LinkedProducts(
                        model, (plan, own) -> product(curvatures.get(plan).onColumns(), plan, own), workers)
                : null;
        UnaryOperator<double[]> inverse = links != null ? links::precondition : recalled.inverse(scale);
        List<Curvature.Product> products = links != null
                ? List.of(links)
                : IntStream.range(0, curvatures.size())
                        .mapToObj(plan -> product(curvatures.get(plan), plan, scale))
                        .toList();
        for (Curvature.Product product : products) {
            if (singlesAllowed && !(product instanceof Exact)) {
                FAST.affine(1, diagonal, SINGLE_PRECISION_RIDGE, diagonal, 0, size);
            }
        }
        return new Solve() {
            @Override
            public double[] multiply(double[] vector) {
                workers.checkpoint();
                double[] out = Doubles.product(diagonal, vector);
                products.forEach(product -> product.addTo(vector, out));
                if (model.disc >= 0) {
                    double cross = scale[model.disc] * model.discCross * scale[model.disc + 1];
                    out[model.disc] += cross * vector[model.disc + 1];
                    out[model.disc + 1] += cross * vector[model.disc];
                }
                return out;
            }

            @Override
            public double @Nullable [] solve(double[] rightSide, boolean[] free) {
                double[] solved = new double[size];
                UnaryOperator<double[]> matrix = vector -> {
                    double[] image = multiply(vector);
                    if (recalls) {
                        recalled.remember(scale, vector, image);
                    }
                    return masked(image, free);
                };
                boolean reached = new ConjugateGradients(matrix, residual -> masked(inverse.apply(residual), free))
                        .solve(masked(rightSide, free), accuracy, limit, solved);
                return reached || !matrixFits ? solved : null;
            }
        };
    }

    private static double[] masked(double[] vector, boolean[] free) {
        double[] out = new double[vector.length];
        for (int t = 0; t < out.length; t++) {
            out[t] = free[t] ? vector[t] : 0;
        }
        return out;
    }
}
