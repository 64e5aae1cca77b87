package otgis.solve.check;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.kernel.Kernel;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Order;
import otgis.numeric.Workers;
import otgis.problem.Capacity;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.search.LeastReducedCosts;
import otgis.solve.plan.GibbsPlan;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.SharedTerms;
import otgis.solve.plan.SparsePlan;

/**
 * A true lower bound at epsilon 0, from any multipliers: each row's own multiplier is set to its cheapest reduced cost,
 * which makes the dual feasible; under a capacity it comes from a {@link Filling}. For a cost of 0, a bound above 0 proves that no plan exists.
 *
 * @param size the sum of the terms' sizes, which limits the rounding in {@code value}
 */
public record DualBound(double value, double size) {
    public static DualBound of(Model model, Iterate iterate, Workers workers) {
        double[] multipliers = iterate.multipliers().clone();
        double value = 0;
        double size = 0;
        for (int p = 0; p < model.couplings().size(); p++) {
            Coupling coupling = model.couplings().get(p);
            PlanState plan = iterate.plans().get(p);
            SharedTerms terms = SharedTerms.potentials(coupling, multipliers);
            Capacity capacity = coupling.capacity();
            Limits limits = coupling.rowLimits();
            double[][] cheapest;
            double lift = 0;
            if (capacity == null) {
                cheapest = cheapest(coupling, plan, terms, workers);
                lift = lift(model, coupling, cheapest[0], multipliers);
            } else {
                double most = model.massFixed() ? model.mass() : Double.POSITIVE_INFINITY;
                Filling filling = Filling.of(terms, plan.conditionalMultipliers(), capacity, most, workers);
                cheapest = new double[][] {filling.multipliers()};
                double rebate = coupling.weight() * Doubles.sum(filling.rebates());
                value -= rebate;
                size += rebate;
            }
            for (double[] part : cheapest) {
                for (int i = 0; i < part.length; i++) {
                    double term = limits.dual(i, limits.allowed(i, part[i] - lift));
                    value += coupling.weight() * term;
                    size += coupling.weight() * Math.abs(term);
                }
            }
            size += model.mass() * reach(coupling, plan.conditionalMultipliers());
        }
        for (Group group : model.groups()) {
            value += group.dual(multipliers);
        }
        size += model.mass() * Doubles.largestSize(multipliers);
        return new DualBound(Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value, size);
    }

    public boolean provesInfeasible() {
        return value > 1e-11 * size;
    }

    /** The least reduced costs, by the quickest way that the plan's cost allows. */
    private static double[][] cheapest(Coupling coupling, PlanState plan, SharedTerms terms, Workers workers) {
        if (plan instanceof SparsePlan sparse
                && sparse.hints() != null
                && coupling.cost() instanceof GroundCost ground
                && coupling.rowFeatures().isEmpty()) {
            return new double[][] {
                LeastReducedCosts.of(ground, plan.rowMultipliers(), terms.columns(), sparse.hints(), workers)
            };
        }
        Kernel kernel = plan instanceof GibbsPlan gibbs && coupling.isScaledKernel() ? gibbs.kernel() : null;
        return cheapest(terms, plan.conditionalMultipliers(), kernel, workers);
    }

    /** The least reduced cost in each part of each row. */
    public static double[][] cheapest(SharedTerms terms, double[][] tilts, @Nullable Kernel kernel, Workers workers) {
        Coupling coupling = terms.coupling();
        int columns = coupling.columns();

        double[][] cheapest = new double[coupling.partCount()][coupling.rows()];
        if (kernel != null) {
            cheapest[0] = kernel.cheapest(terms.columns());
        } else {
            workers.split(coupling.rows(), coupling.cells() / coupling.rows(), (piece, from, to) -> {
                double[] gains = new double[columns];
                double[] scratch = new double[columns];
                for (int i = from; i < to; i++) {
                    workers.checkpoint(i, columns);
                    terms.lessCost(i, coupling.cost().row(i, scratch), 1, gains, scratch);
                    terms.addConditionals(i, tilts, 1, gains, scratch);
                    int[] parts = coupling.parts(i);
                    for (int part = 0; part < cheapest.length; part++) {
                        cheapest[part][i] = -FAST.max(gains, parts[part], parts[part + 1]);
                    }
                }
            });
        }
        for (double[] part : cheapest) {
            Arrays.setAll(part, i -> part[i] + SharedTerms.atLimits(coupling, tilts, i) - terms.rows()[i]);
        }
        return cheapest;
    }

    /**
     * Moves the gauge to its best value for rows whose mass is not held: the reduced cost at which the cheapest rows hold
     * the whole mass. For free rows that is the least of all, without which the dual would be infeasible.
     */
    private static double lift(Model model, Coupling coupling, double[] cheapest, double[] multipliers) {
        Limits rows = coupling.rowLimits();
        if (rows.isFixed() || rows.isRelaxed()) {
            return 0;
        }
        double least = Double.POSITIVE_INFINITY;
        double room = 0;
        int[] open = Indices.where(cheapest.length, i -> rows.upper()[i] > 0 && cheapest[i] < Double.POSITIVE_INFINITY);
        if (open.length == 0) {
            return 0;
        }
        Order.sort(Indices.pick(cheapest, open), open);
        for (int k = 0; k < open.length && room < model.mass(); k++) {
            least = cheapest[open[k]];
            room += rows.upper()[open[k]];
        }
        Group gauge = model.gauge().orElseThrow();
        for (int t = gauge.start(); t < gauge.end(); t++) {
            multipliers[t] += least;
        }
        return least;
    }

    /** The largest that a conditional term can be, among rows whose mass counts. */
    private static double reach(Coupling coupling, double[][] tilts) {
        List<Conditional> conditionals = coupling.conditionals();
        double[] limits = coupling.rowLimits().upper();
        double total = Doubles.sum(limits);
        double reach = 0;
        for (int l = 0; l < tilts.length; l++) {
            for (int i = 0; i < limits.length; i++) {
                double share = Double.isFinite(total) ? limits[i] / total : 1.0 / limits.length;
                reach += share * Math.abs(tilts[l][i]) * conditionals.get(l).unit();
            }
        }
        return reach;
    }
}
