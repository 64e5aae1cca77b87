package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.solve.elimination.Curvature;

/**
 * Products with the Newton matrix of a barycenter of many measures. Each plan works in its own columns, on a thread of
 * its own, so a product costs no more than the plans' cells.
 */
final class LinkedProducts implements Curvature.Product {
    private final QuadraticModel model;
    private final List<Coupling> couplings;
    private final Curvature.Product[] products;

    /** The root of each plan's curvature in each column, before its rows are eliminated. */
    private final double[][] roots;

    private final Workers workers;

    /** @param local makes one plan's product in its columns, with a scale for those */
    LinkedProducts(QuadraticModel model, BiFunction<Integer, double[], Curvature.Product> local, Workers workers) {
        this.model = model;
        this.couplings = model.point.stage.model().couplings();
        this.workers = workers;
        this.products = new Curvature.Product[couplings.size()];
        this.roots = new double[products.length][];
        workers.each(products.length, p -> {
            double weight = couplings.get(p).weight();
            roots[p] = Doubles.mapped(model.point.plans.get(p).columnMasses(), mass -> Math.sqrt(mass / weight));
            products[p] = local.apply(p, Doubles.mapped(roots[p], root -> root > 0 ? 1 / root : 0));
        });
    }

    @Override
    public void addTo(double[] vector, double[] out) {
        double[] step = Doubles.product(model.scale, vector);
        double[][] flows = new double[products.length][roots[0].length];
        workers.each(products.length, p -> {
            double[] potentials = couplings.get(p).columnFeatures().spread(step, 1);
            FAST.product(1, roots[p], potentials, potentials, 0, potentials.length);
            products[p].addTo(potentials, flows[p]);
            FAST.product(1, roots[p], flows[p], flows[p], 0, potentials.length);
        });
        Arrays.fill(step, 0);
        for (int p = 0; p < flows.length; p++) {
            couplings.get(p).columnFeatures().gather(flows[p], 1, step, 0);
        }
        FAST.product(1, model.scale, step, step, 0, step.length);
        FAST.addScaled(1, step, out, 0, step.length);
    }

    /** Inverts the matrix without its outer products. The first plan ties all the links of a column, which no diagonal sees. */
    double[] precondition(double[] residual) {
        int columns = roots[0].length;
        int links = (products.length - 1) * columns;
        double[] out = residual.clone();
        double[] shares = new double[links];
        double[] sums = new double[columns];
        double[] compliances = new double[columns];
        for (int t = 0; t < links; t++) {
            double scale = model.scale[t];
            double root = roots[1 + t / columns][t % columns] * scale;
            double own = root * root + scale * model.diagonal[t] * scale;
            out[t] = own > 0 ? residual[t] / own : 0;
            shares[t] = own > 0 ? scale * roots[0][t % columns] / own : 0;
            sums[t % columns] += shares[t] * residual[t];
            compliances[t % columns] += shares[t] * scale * roots[0][t % columns];
        }
        for (int t = 0; t < links; t++) {
            out[t] -= shares[t] * sums[t % columns] / (1 + compliances[t % columns]);
        }
        return out;
    }
}
