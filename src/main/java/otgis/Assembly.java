package otgis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import otgis.problem.Features;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.ConstraintResult;
import otgis.solve.Solution;

/** Collects a model's plans and shared constraints, and how to read each constraint back in the user's terms. */
final class Assembly {
    final double mass;
    final boolean massFixed;
    private final Attempt attempt;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final List<Function<Solution, Reading>> readings = new ArrayList<>();

    Assembly(double mass, boolean massFixed, Attempt attempt) {
        this.attempt = attempt;
        this.mass = mass;
        this.massFixed = massFixed;
    }

    /** Adds a plan with the constraints on its marginals. */
    Sheet add(Sheet sheet) {
        int plan = sheets.size();
        sheets.add(sheet);
        End source = sheet.source;
        End target = sheet.target;
        if (source.measure() != null) {
            report(solution -> Reading.marginal(
                    source,
                    solution.tally(plan).rowMasses()[0],
                    solution.plan(plan).rowMultipliers(),
                    sheet.weight));
        }
        if (target.measure() != null) {
            Group group =
                    add(Group.plain(target.name(), "the target measure", Group.Kind.MARGINAL, next(), target.limits()));
            sheet.columnRuns.add(new Features.Run(group.start(), group.size(), 1));
            report(solution ->
                    Reading.marginal(target, slice(solution.sums(), group), slice(solution.multipliers(), group), 1));
        }
        return sheet;
    }

    void note(String sentence) {
        attempt.note(sentence);
    }

    Group add(Group group) {
        groups.add(group);
        return group;
    }

    /** Holds the first plan's mass, which its rows do not. */
    Group addTotal(String name, String description) {
        Group group = add(Group.plain(name, description, Group.Kind.TOTAL, next(), Limits.exactly(mass)));
        sheets.get(0)
                .rowFunctions
                .add(Features.Single.ones(group.start(), sheets.get(0).rows()));
        return group;
    }

    /** The index that the next shared constraint will have. */
    int next() {
        return groups.isEmpty() ? 0 : groups.get(groups.size() - 1).end();
    }

    void report(Function<Solution, Reading> reading) {
        readings.add(reading);
    }

    List<ConstraintResult> read(Solution solution) {
        return readings.stream()
                .<ConstraintResult>map(reading -> reading.apply(solution))
                .toList();
    }

    Model model(double epsilon) {
        return new Model(sheets.stream().map(Sheet::coupling).toList(), List.copyOf(groups), epsilon, mass, massFixed);
    }

    static double[] slice(double[] shared, Group group) {
        return Arrays.copyOfRange(shared, group.start(), group.end());
    }
}
