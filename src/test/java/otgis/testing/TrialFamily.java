package otgis.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import otgis.ProblemBuilder;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.result.Result;

/** What the kinds of random problem share: the trial's draws, one way to solve, and the checks. */
abstract class TrialFamily {
    /** Iterative scaling may need millions of sweeps here; after these it must say so, and the default method must solve the problem. */
    private static final int SWEEPS = 2000;

    static final double RESIDUAL = 3e-9;

    final Trial trial;
    final Trial.Focus focus;
    final Dice dice;
    final boolean exact;
    final boolean infeasible;
    final double relativeEpsilon;

    TrialFamily(Trial trial) {
        this.trial = trial;
        focus = trial.focus;
        dice = trial.dice;
        exact = trial.exact;
        infeasible = trial.infeasible;
        relativeEpsilon = trial.relativeEpsilon;
    }

    final <R extends Result> R solve(ProblemBuilder<?, R> builder, String description) {
        trial.problem = description;
        String method = trial.method;
        builder.method(method);
        if (!method.equals("auto")) {
            builder.maxIterations(SWEEPS);
        }
        R result = builder.solve();
        check(!description.contains("contradiction"), "solved, though infeasible");
        atMost("the bounds", result.getLowerBound(), result.getUpperBound(), 0);
        check(Double.isFinite(result.getCost() + result.getObjective()), "the cost or objective is not finite");
        result.getConstraints()
                .forEach(each -> check(
                        !Double.isNaN(each.getValue() + each.getViolation() + each.getMultiplier()), "NaN in " + each));
        return result;
    }

    final Measure measure(Support support) {
        return Measure.of(support, dice.weights(support.getSize()));
    }

    final void marginals(double[][] plan, double[] source, double[] target) {
        near(
                "the source",
                IntStream.range(0, source.length)
                        .mapToDouble(i -> Math.abs(Arrays.stream(plan[i]).sum() - source[i]))
                        .sum(),
                0,
                RESIDUAL);
        near(
                "the target",
                IntStream.range(0, target.length)
                        .mapToDouble(j -> Math.abs(
                                Arrays.stream(plan).mapToDouble(row -> row[j]).sum() - target[j]))
                        .sum(),
                0,
                RESIDUAL);
    }

    final void near(String what, double found, double wanted, double tolerance) {
        check(
                Math.abs(found - wanted) <= tolerance,
                what + ": " + found + " is not within " + tolerance + " of " + wanted);
    }

    final void atMost(String what, double found, double limit, double tolerance) {
        // This runs for every pair of a hedge's prices, so the words are only put together for a failure.
        if (!(found <= limit + tolerance)) {
            check(false, what + ": " + found + " is more than " + tolerance + " above " + limit);
        }
    }

    final void check(boolean holds, String complaint) {
        trial.check(holds, complaint);
    }
}
