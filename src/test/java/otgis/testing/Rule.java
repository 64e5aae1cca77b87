package otgis.testing;

import java.util.Arrays;

/**
 * One linear constraint on a plan, cell by cell: the sum of mass times function lies between two numbers.
 *
 * @param unit what a violation is relative to, per unit of mass
 */
public record Rule(String group, double[][] function, double lower, double upper, double unit) {
    static double sum(double[][] function, double[][] plan) {
        double sum = 0;
        for (int i = 0; i < plan.length; i++) {
            for (int j = 0; j < plan[i].length; j++) {
                sum += plan[i][j] == 0 ? 0 : plan[i][j] * function[i][j];
            }
        }
        return sum;
    }

    static double range(double[][] function) {
        var values = Arrays.stream(function)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        return Math.max(values.getMax() - values.getMin(), 1e-5 * Math.abs(values.getMax()) + 1e-200);
    }

    double violation(double[][] plan) {
        double sum = sum(function, plan);
        return Math.max(0, Math.max(lower - sum, sum - upper)) / unit;
    }
}
