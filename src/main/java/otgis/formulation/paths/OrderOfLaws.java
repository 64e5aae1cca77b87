package otgis.formulation.paths;

import java.util.Arrays;
import java.util.List;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.formulation.StatedConstraint;
import otgis.numeric.CallGaps;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Text;
import otgis.numeric.Zeros;

/**
 * What a constrained drift asks of the given laws. Along each axis they must rise in convex order. Where two of them price a
 * call alike, no martingale carries mass across its strike on any step between them.
 */
final class OrderOfLaws {
    private final PathStatement statement;
    /** For each date and axis, each kept point's coordinate over the numeraire. */
    final double[][][] positions;
    /** For each date and axis, the rising strikes that the step into that date cannot cross. */
    private final double[][][] walls;

    OrderOfLaws(PathStatement statement, Dates dates) {
        this.statement = statement;
        StatedConstraint drift = statement.drift;
        int axes = drift == null ? 0 : dates.support(0).getDimension();
        positions = new double[dates.count()][axes][];
        walls = new double[dates.count()][axes][0];
        for (int t = 0; t < dates.count() && drift != null; t++) {
            if (dates.support(t).getDimension() != axes) {
                throw new BadInputException(drift.name + " needs points of one dimension, but date 0 has " + axes
                        + " and date " + t + " has " + dates.support(t).getDimension());
            }
            for (int axis = 0; axis < axes; axis++) {
                positions[t][axis] = Indices.pick(scaled(dates.support(t).coordinates(axis), t), dates.kept[t]);
            }
        }
        for (int axis = 0; axis < axes && drift != null && Double.isInfinite(drift.price); axis++) {
            int own = axis;
            List<Dates.Law> along = dates.laws.stream()
                    .filter(law -> law.axis() < 0 || law.axis() == own)
                    .toList();
            for (int k = 1; k < along.size(); k++) {
                if (along.get(k - 1).date() < along.get(k).date()) {
                    compare(along.get(k - 1), along.get(k), axis, drift, axes);
                }
            }
        }
    }

    /** Whether the step into a date may join these kept points. */
    boolean allows(int date, int from, int to) {
        for (int axis = 0; axis < walls[date].length; axis++) {
            double[] strikes = walls[date][axis];
            if (strikes.length > 0) {
                double y = positions[date][axis][to];
                int found = Arrays.binarySearch(strikes, Zeros.unsigned(positions[date - 1][axis][from]));
                int above = found >= 0 ? found : -found - 1;
                int below = found >= 0 ? found : above - 1;
                if ((below >= 0 && y < strikes[below] - margin(strikes))
                        || (above < strikes.length && y > strikes[above] + margin(strikes))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Points of two grids that should be one may differ by this much. */
    private static double margin(double[] strikes) {
        return 8 * Math.ulp(Math.max(Math.abs(strikes[0]), Math.abs(strikes[strikes.length - 1])));
    }

    private void compare(Dates.Law early, Dates.Law late, int axis, StatedConstraint drift, int axes) {
        CallGaps gaps = CallGaps.of(
                scaled(early.coordinates(axis), early.date()),
                early.weights(),
                scaled(late.coordinates(axis), late.date()),
                late.weights());
        CallGaps.Failure worst = gaps.worstFailure(drift.lower == 0, drift.upper == 0);
        boolean martingale = drift.lower == drift.upper;
        if (worst != null) {
            String monotone = drift.lower == 0 ? "increasing " : "decreasing ";
            String order = (martingale ? "" : monotone) + "convex order" + (axes == 1 ? "" : " along axis " + axis);
            double meanGap = martingale ? Math.abs(gaps.meanGap()) : 0;
            String means = meanGap > gaps.slack() ? "the means differ by " + Text.rough(meanGap) + ", and " : "";
            String repair = martingale && axes == 1 ? " repairConvexOrder gives the nearest pair that is." : "";
            throw new InfeasibleException(
                    "no " + drift.name + " leads from date " + early.date() + " to date " + late.date()
                            + ", since their laws are not in " + order + ": " + means + worst
                            + " more on the earlier date." + repair,
                    List.of(drift.name, early.name(), late.name()));
        }
        for (int t = early.date() + 1; t <= late.date() && martingale; t++) {
            walls[t][axis] = gaps.touchingPoints();
        }
    }

    private double[] scaled(double[] coordinates, int date) {
        return Doubles.mapped(coordinates, x -> x / statement.numeraire(date));
    }
}
