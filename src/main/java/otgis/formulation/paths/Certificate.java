package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import otgis.problem.Group;
import otgis.solve.paths.PathSolution;

/**
 * The proof of a bound for a martingale on the line, whose only shared constraints are expectations. On every path, the cost
 * that was minimised is at least the constant, plus each expectation's function times its multiplier, plus each move times the
 * slope of the state from which it starts.
 *
 * @param states for each date but the last, a row for each state: its point, its slope, and then its statistics' values or,
 *     if paths are listed, its earlier points
 */
public record Certificate(double constant, List<double[][]> states) {
    /** The multipliers of the best bound that the solve found, by name. */
    public static Map<String, Double> multipliers(PathOutcome outcome) {
        double[] scaled = outcome.solution.boundMultipliers();
        Map<String, Double> multipliers = new HashMap<>();
        for (Group group : outcome.solution.model().groups()) {
            multipliers.put(group.name(), scaled[group.start()] / group.unit(0));
        }
        return multipliers;
    }

    /** The best slopes and constant for these multipliers, found by a backward pass over every move. Missing names are 0. */
    public static Certificate of(PathOutcome outcome, Map<String, Double> multipliers) {
        PathSolution solution = outcome.solution;
        double[] scaled = new double[solution.model().shared()];
        double centres = 0;
        for (Group group : solution.model().groups()) {
            double multiplier = multipliers.getOrDefault(group.name(), 0.0);
            scaled[group.start()] = multiplier * group.unit(0);
            centres += multiplier * group.centre(0);
        }
        PathSolution.Strategy strategy = solution.strategy(scaled);
        List<double[][]> states = new ArrayList<>();
        for (int date = 0; date < strategy.slopes().length; date++) {
            double[][] rows = new double[strategy.slopes()[date].length][];
            for (int s = 0; s < rows.length; s++) {
                rows[s] = row(outcome, date, s, strategy.slopes()[date][s]);
            }
            states.add(rows);
        }
        return new Certificate(-strategy.gain() - centres, states);
    }

    private static double[] row(PathOutcome outcome, int date, int state, double slope) {
        StateTable table = outcome.tables.get(date);
        double[] values = table.values(state);
        int earlier = table.parent(state) < 0 ? 0 : date;
        double[] row = new double[2 + values.length + earlier];
        row[0] = outcome.dates.points[date][table.point(state)][0];
        row[1] = slope;
        System.arraycopy(values, 0, row, 2, values.length);
        for (int t = earlier - 1, s = state; t >= 0; t--) {
            s = outcome.tables.get(t + 1).parent(s);
            row[2 + values.length + t] =
                    outcome.dates.points[t][outcome.tables.get(t).point(s)][0];
        }
        return row;
    }
}
