package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.formulation.PairCost;
import otgis.formulation.StatedConstraint;
import otgis.measure.Measure;
import otgis.measure.PathFunction;
import otgis.measure.StepFunction;
import otgis.measure.Support;

/** A problem over several dates, as the user states it. */
public final class PathStatement {
    /** One date's points, and their law if it is given. */
    public record Date(Support support, @Nullable Measure law) {}

    /** The law of one coordinate on one date. */
    public record AxisLaw(int date, int axis, Measure law) {}

    /** An expectation of one date's point. The constraint holds the function. */
    public record Dated(int date, StatedConstraint constraint) {}

    /**
     * An expectation of a function of one step, or of its sum over them all.
     *
     * @param date where the step begins, or null for all steps
     */
    public record OfSteps(@Nullable Integer date, StepFunction function, StatedConstraint constraint) {
        /** Whether it counts the step into this date. */
        boolean countsInto(int later) {
            return date == null ? later > 0 : later == date + 1;
        }
    }

    /** An expectation of a function of the path. */
    public record OfPath(PathFunction function, StatedConstraint constraint) {}

    public final List<Date> dates = new ArrayList<>();
    public final List<AxisLaw> axisLaws = new ArrayList<>();
    public final List<Dated> dateExpectations = new ArrayList<>();
    public final List<OfSteps> stepExpectations = new ArrayList<>();
    public final List<OfPath> expectations = new ArrayList<>();
    public @Nullable StatedConstraint drift;
    /** The drift is that of each point over its date's entry; empty if they are all 1. */
    public double[] numeraire = {};

    public @Nullable PairCost namedStepCost;
    public @Nullable StepFunction stepCost;
    public @Nullable PathFunction cost;
    /** -1 to maximise the cost, else 1. */
    public int sign = 1;

    double numeraire(int date) {
        return numeraire.length == 0 ? 1 : numeraire[date];
    }

    /** The cost, if there is one, and then the expectations' functions. */
    List<PathFunction> pathFunctions() {
        List<PathFunction> functions = new ArrayList<>();
        if (cost != null) {
            functions.add(cost);
        }
        expectations.forEach(each -> functions.add(each.function()));
        return functions;
    }
}
