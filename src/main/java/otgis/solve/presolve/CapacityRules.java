package otgis.solve.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import otgis.error.InfeasibleException;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Capacity;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Label;
import otgis.problem.Limits;
import otgis.problem.Model;

/** Refuses capacities that cannot hold one point's mass, or the whole. Other shortages are found by the test of feasibility. */
final class CapacityRules {
    /** A shortage under this share of the whole mass is rounding, or too small for the tolerance to notice. */
    private static final double NEGLIGIBLE = 1e-11;

    private CapacityRules() {}

    /** @param causes the names of the constraints that have closed cells */
    static void requireRoom(Coupling plan, Model model, List<String> causes, Workers workers) {
        Capacity capacity = plan.capacity();
        if (capacity == null || !model.massFixed()) {
            return;
        }
        double[] rows = new double[plan.rows()];
        double[] columns = new double[plan.columns()];
        double[] costScratch = new double[columns.length];
        double[] scratch = new double[columns.length];
        for (int i = 0; i < rows.length; i++) {
            workers.checkpoint(i, columns.length);
            double[] costs = plan.cost().row(i, costScratch);
            double[] limits = capacity.limits().row(i, scratch);
            for (int j = 0; j < columns.length && !plan.isClosedRow(i); j++) {
                double room = costs[j] < Double.POSITIVE_INFINITY && !plan.closedColumns()[j] ? limits[j] : 0;
                rows[i] += room;
                columns[j] += room;
            }
        }
        double negligible = NEGLIGIBLE * model.mass();
        double total = Arrays.stream(rows).sum();
        if (total < model.mass() - negligible) {
            throw refusal("the plan", model.mass(), total, causes, List.of());
        }
        requireRoom(plan.rowLabel(), plan.rowLimits(), rows, negligible, causes);
        model.group(Group.Kind.MARGINAL)
                .ifPresent(target -> requireRoom(plan.columnLabel(), target.limits(), columns, negligible, causes));
    }

    private static void requireRoom(Label side, Limits limits, double[] rooms, double negligible, List<String> causes) {
        for (int k = 0; k < rooms.length && limits.isHard(); k++) {
            if (rooms[k] < limits.lower()[k] - negligible) {
                throw refusal(
                        "point " + side.point(k) + " of the " + side.name(),
                        limits.lower()[k],
                        rooms[k],
                        causes,
                        List.of(side.name()));
            }
        }
    }

    private static InfeasibleException refusal(
            String what, double mass, double room, List<String> causes, List<String> sides) {
        return new InfeasibleException(
                "no plan exists: " + what + " has mass " + Text.number(mass)
                        + ", but the capacity of its open cells is only " + Text.number(room)
                        + (causes.isEmpty() ? "" : ", given " + Text.list(causes)),
                Stream.of(List.of(Capacity.NAME), causes, sides)
                        .flatMap(List::stream)
                        .toList());
    }
}
