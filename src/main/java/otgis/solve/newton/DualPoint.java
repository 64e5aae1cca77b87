package otgis.solve.newton;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.CompensatedSum;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Model;
import otgis.solve.check.Audit;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;

/** The regularised dual at one choice of the shared multipliers, with its slope. */
final class DualPoint {
    final Stage stage;
    final double[] multipliers;
    /** The multipliers less the stage's origin, with the digits that their sum loses. */
    final double[] offsets;

    final List<PlanDual.State> plans = new ArrayList<>();
    final double[] sums;
    /** The slope: what each sum lacks. It is 0 for a constraint that neither binds nor is violated. */
    final double[] shortfall;

    final double value;
    /** Differences in {@link #value} under this are rounding. */
    final double noise;

    final double mass;
    final double residual;
    /** The part of the residual that the rows could not remove. */
    final double rowResidual;

    /** @param tilts for each plan, where its conditional multipliers start from */
    DualPoint(Stage stage, double[] multipliers, double[] offsets, List<double[][]> tilts, double rowTolerance) {
        this.stage = stage;
        this.multipliers = multipliers;
        this.offsets = offsets;
        Model model = stage.model();
        sums = new double[multipliers.length];
        shortfall = new double[multipliers.length];
        CompensatedSum dual = new CompensatedSum();
        double miss = 0;
        PlanDual.State[] states = new PlanDual.State[tilts.size()];
        Workers workers =
                model.hasManyPlans() ? stage.workers() : stage.workers().serial();
        workers.each(states.length, p -> {
            states[p] = stage.plans().get(p).evaluate(stage.terms(p, offsets), tilts.get(p), rowTolerance);
        });
        for (int p = 0; p < states.length; p++) {
            PlanDual.State state = states[p];
            plans.add(state);
            state.rows().addTo(dual);
            miss += state.miss();
            ColumnSums.addShared(
                    model.couplings().get(p), state.rows().masses, state.columnMasses(), state.jointSums(), 1, sums);
        }
        mass = Audit.yardstick(model, Doubles.sum(plans.get(0).rows().masses));
        rowResidual = miss / mass;
        double worst = rowResidual;
        for (Group group : model.groups()) {
            group.shortfall(multipliers, sums, shortfall);
            double total = 0;
            for (int t = group.start(); t < group.end(); t++) {
                total += Math.abs(shortfall[t]);
                if (group.kind() != Group.Kind.DISC) {
                    dual.add(group.limits().dualChange(t - group.start(), stage.origin()[t], offsets[t]));
                }
            }
            dual.add(group.kind() == Group.Kind.DISC ? group.dual(multipliers) : 0);
            worst = Math.max(worst, total / mass);
        }
        residual = Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
        value = Double.isNaN(dual.value()) ? Double.NEGATIVE_INFINITY : dual.value();
        noise = 2e-14 * (dual.size() + stage.epsilon() * mass);
    }

    /** The dual at other multipliers, with the rows starting from here. */
    DualPoint moved(double[] otherMultipliers, double[] otherOffsets, double rowTolerance) {
        return new DualPoint(stage, otherMultipliers, otherOffsets, tilts(), rowTolerance);
    }

    /** The same multipliers, with another reward for mass in each column. */
    DualPoint rewarded(double[] reward, double rowTolerance) {
        Stage other = new Stage(stage.model(), stage.epsilon(), stage.origin(), stage.plans(), reward, stage.workers());
        return new DualPoint(other, multipliers, offsets, tilts(), rowTolerance);
    }

    /** The dual after a change that respects the multipliers' signs. */
    DualPoint shifted(double[] change, double rowTolerance) {
        double[] next = multipliers.clone();
        double[] nextOffsets = offsets.clone();
        for (int t = 0; t < next.length; t++) {
            next[t] += change[t];
            nextOffsets[t] = next[t] == 0 ? -stage.origin()[t] : offsets[t] + change[t];
        }
        return moved(next, nextOffsets, rowTolerance);
    }

    /** The second moment of each shared constraint's function, which is the curvature's diagonal before elimination. */
    double[] secondMoments() {
        double[] squares = new double[multipliers.length];
        for (int p = 0; p < plans.size(); p++) {
            Coupling coupling = stage.model().couplings().get(p);
            PlanDual.State state = plans.get(p);
            double factor = 1 / coupling.weight();
            ColumnSums.addSharedSquares(
                    coupling, state.rows().masses, state.columnMasses(), state.jointSquares(), factor, squares);
        }
        return squares;
    }

    /** The most that a multiplier has moved since another point, in epsilons; infinite if that is of another stage. */
    double distanceFrom(@Nullable DualPoint other) {
        if (other == null || other.stage.epsilon() != stage.epsilon()) {
            return Double.POSITIVE_INFINITY;
        }
        double distance = 0;
        for (int t = 0; t < multipliers.length; t++) {
            distance = Math.max(distance, Math.abs(multipliers[t] - other.multipliers[t]));
        }
        return distance / stage.epsilon();
    }

    /** The largest of the multipliers of columns and of pairs that no reduced cost holds. */
    double reach() {
        return plans.stream()
                .map(state -> state.plan().exponents().terms())
                .flatMap(terms -> Stream.of(terms.columns(), terms.joints()))
                .mapToDouble(Doubles::largestFiniteSize)
                .max()
                .orElse(0);
    }

    private List<double[][]> tilts() {
        return plans.stream().map(state -> state.plan().exponents().tilts()).toList();
    }

    Iterate iterate() {
        return new Iterate(
                stage.model(),
                stage.epsilon(),
                multipliers,
                plans.stream().<PlanState>map(PlanDual.State::plan).toList());
    }
}
