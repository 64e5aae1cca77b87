package otgis.solve.check;

import static otgis.numeric.Loops.FAST;

import java.util.List;
import java.util.function.ToDoubleFunction;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanSums;

/**
 * Holds an iterate's plans against every constraint, with sums taken afresh from the plans. At a positive epsilon a
 * sum must also sit on the limit that its multiplier pushes against, so a residual of 0 proves the plan optimal.
 */
public final class Audit {
    private final Iterate iterate;
    private final List<PlanSums> allSums;
    private final double[] sums;
    private final double mass;
    private double residual;
    private double maxViolation;
    private double penalty;
    private double slack;

    public Audit(Iterate iterate, Workers workers) {
        this.iterate = iterate;
        Model model = iterate.model();
        allSums = iterate.plans().stream().map(plan -> plan.planSums(workers)).toList();
        mass = model.massFixed() ? model.mass() : Doubles.sum(allSums.get(0).rowMasses()[0]);
        sums = new double[model.shared()];
        for (int p = 0; p < allSums.size(); p++) {
            Coupling coupling = model.couplings().get(p);
            PlanSums planSums = allSums.get(p);
            ColumnSums.addShared(
                    coupling, planSums.rowMasses()[0], planSums.columnMasses(), planSums.jointSums(), 1, sums);
            checkRows(coupling, planSums, iterate.plans().get(p).rowMultipliers());
            noteGroup(planSums.overflow());
            for (int l = 0; l < coupling.conditionals().size(); l++) {
                checkConditional(coupling, l, planSums, iterate.plans().get(p).conditionalMultipliers()[l]);
            }
        }
        double[] shortfall = new double[sums.length];
        model.groups().forEach(group -> checkGroup(group, shortfall));
    }

    public PlanSums planSums(int plan) {
        return allSums.get(plan);
    }

    public double cost() {
        return weighted(PlanSums.Prices::cost);
    }

    /** One figure of each plan, summed with the plans' weights. */
    private double weighted(ToDoubleFunction<PlanSums.Prices> figure) {
        double sum = 0;
        for (int p = 0; p < allSums.size(); p++) {
            PlanSums.Prices prices = allSums.get(p).prices().get();
            sum += iterate.model().couplings().get(p).weight() * figure.applyAsDouble(prices);
        }
        return sum;
    }

    /** What the first plan costs at other prices. */
    public double costUnder(Cells other, Workers workers) {
        Coupling coupling = iterate.model().couplings().get(0);
        double[] costs = new double[coupling.rows()];
        workers.split(costs.length, ColumnSums.rowWork(coupling), (piece, from, to) -> {
            double[] scratch = new double[coupling.columns()];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, scratch.length);
                costs[i] = FAST.weightedSum(iterate.plans().get(0).row(i), other.row(i, scratch), 0, scratch.length);
            }
        });
        return Doubles.sum(costs);
    }

    public double objective() {
        return cost() + penalty + iterate.epsilon() * weighted(PlanSums.Prices::entropy);
    }

    public double[] sums() {
        return sums;
    }

    public double mass() {
        return mass;
    }

    public double residual() {
        return Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
    }

    /** What the plans pay for missing soft constraints. */
    public double penalty() {
        return penalty;
    }

    public double maxViolation() {
        return maxViolation;
    }

    /** To first order, the most that mending the violations could add to the objective. */
    public double slack() {
        return slack;
    }

    public double upperBound() {
        return upperBound(cost());
    }

    /** The upper bound, if the plans cost this much. */
    public double upperBound(double cost) {
        return cost + penalty + slack;
    }

    private boolean isRegularised() {
        return iterate.epsilon() > 0;
    }

    private void checkRows(Coupling coupling, PlanSums planSums, double[] multipliers) {
        Limits limits = coupling.rowLimits();
        for (double[] masses : planSums.rowMasses()) {
            double total = 0;
            for (int i = 0; i < masses.length; i++) {
                if (coupling.isClosedRow(i)) {
                    continue;
                }
                double distance = limits.distance(i, masses[i]);
                double miss =
                        isRegularised() ? Math.abs(limits.wanted(i, multipliers[i], masses[i]) - masses[i]) : distance;
                total += miss;
                penalty += coupling.weight() * limits.penalty(i, masses[i]);
                double multiplier = limits.isRelaxed() ? 0 : coupling.weight() * multipliers[i];
                note(limits.isRelaxed() ? miss : distance, 1, multiplier);
            }
            noteGroup(total);
        }
    }

    private void checkConditional(Coupling coupling, int index, PlanSums planSums, double[] multipliers) {
        Conditional conditional = coupling.conditionals().get(index);
        double[] masses = planSums.rowMasses()[0];
        double total = 0;
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] > 0) {
                double mean = planSums.conditionalSum(index, i) / masses[i];
                double distance = masses[i] * Math.abs(conditional.wanted(0, mean) - mean);
                double violation = conditional.isHard() ? distance : 0;
                double offLimit = masses[i] * Math.abs(conditional.wanted(multipliers[i], mean) - mean);
                double miss = isRegularised() ? offLimit : violation;
                total += miss;
                if (conditional.isHard()) {
                    note(distance, 1, coupling.weight() * multipliers[i]);
                } else {
                    penalty += coupling.weight() * conditional.price() * distance;
                    note(miss, 1, 0);
                }
            }
        }
        noteGroup(total / conditional.unit());
    }

    private void checkGroup(Group group, double[] shortfall) {
        Limits limits = group.limits();
        double[] multipliers = iterate.multipliers();
        group.shortfall(multipliers, sums, shortfall);
        double total = 0;
        for (int t = group.start(); t < group.end(); t++) {
            int entry = t - group.start();
            boolean plain = limits.isHard() && group.kind() != Group.Kind.DISC;
            double miss = isRegularised() ? Math.abs(shortfall[t]) : 0;
            double distance = plain ? limits.distance(entry, sums[t]) : miss;
            total += isRegularised() ? miss : distance;
            penalty += limits.penalty(entry, sums[t]);
            boolean perUnitMass = group.kind() == Group.Kind.MOMENT && mass > 0;
            note(distance, group.unit(entry) / (perUnitMass ? mass : 1), limits.isHard() ? multipliers[t] : 0);
        }
        noteGroup(total);
    }

    private void note(double violation, double unit, double multiplier) {
        maxViolation = Math.max(maxViolation, violation * unit);
        slack += violation > 0 && Double.isFinite(multiplier) ? violation * Math.abs(multiplier) : 0;
    }

    private void noteGroup(double total) {
        residual = Math.max(residual, total / yardstick(iterate.model(), mass));
    }

    /** The mass that violations are relative to. A plan that relaxation has all but emptied is not chased further. */
    public static double yardstick(Model model, double planMass) {
        return model.massFixed() ? model.mass() : Math.max(planMass, 1e-20 * model.mass());
    }
}
