package otgis.report.raster;

import org.jspecify.annotations.Nullable;
import otgis.measure.Measure;
import otgis.numeric.Order;
import otgis.result.Plan;

/** Masses gathered on a small grid of pixels, from a measure in the plane or from a plan of any size. */
public final class Raster {
    /** However long the rows, a picture of fewer would say nothing. */
    private static final int FEWEST_ROWS = 16;

    private static final double GOLDEN_RATIO = 0.6180339887498949;

    public final Bins across;
    public final Bins up;

    /** Indexed by the bin upwards, then by the bin across. */
    public final double[][] values;

    private boolean sampled;

    private Raster(Bins across, Bins up) {
        this.across = across;
        this.up = up;
        this.values = new double[up.count][across.count];
    }

    /** A measure, given the bins of two of its coordinates. */
    public static Raster of(Measure measure, Bins across, Bins up) {
        Raster raster = new Raster(across, up);
        for (int i = 0; i < measure.getSize(); i++) {
            raster.addCell(i, i, measure.weight(i));
        }
        return raster;
    }

    /**
     * A plan, with the target's first coordinate across and the source's upwards. A sparse plan is drawn from its
     * entries. If any other has more cells than the budget, the source points are cut into runs of neighbours, and one row stands for each run.
     *
     * @param source the plan's first marginal if it is known: then each run gets its true mass
     */
    public static Raster of(Plan plan, @Nullable Measure source, Bins across, Bins up, double cellBudget) {
        Raster raster = new Raster(across, up);
        if (plan.isSparse()) {
            plan.getEntries().forEach(entry -> raster.addCell(entry.getColumn(), entry.getRow(), entry.getMass()));
            return raster;
        }
        int[] order = Order.rising(plan.getSourceSupport().coordinates(0));
        int shown = 0;
        for (int i : order) {
            if (up.shows(i)) {
                order[shown++] = i;
            }
        }
        int runs = (int) Math.min(shown, Math.max(FEWEST_ROWS, cellBudget / plan.getColumns()));
        raster.sampled = runs < shown;
        for (int run = 0; run < runs; run++) {
            int start = (int) ((long) run * shown / runs);
            int end = (int) ((run + 1L) * shown / runs);
            double mass = 0;
            for (int k = start; k < end; k++) {
                mass += weight(source, order[k]);
            }
            if (mass > 0) {
                // In more dimensions the middle of every run could lie on one line, so the choice wanders.
                double share = plan.getSourceSupport().getDimension() == 1 ? 0.5 : (run + 1) * GOLDEN_RATIO % 1;
                int chosen = start;
                double passed = weight(source, order[chosen]);
                while (chosen < end - 1 && passed <= share * mass) {
                    passed += weight(source, order[++chosen]);
                }
                double own = weight(source, order[chosen]);
                raster.addRow(across.gather(plan.row(order[chosen])), order[start], order[end - 1], own, mass);
            }
        }
        return raster;
    }

    /** Whether only some of a plan's rows were read. */
    public boolean isSampled() {
        return sampled;
    }

    private void addCell(int pointAcross, int pointUp, double mass) {
        if (mass > 0 && across.shows(pointAcross) && up.shows(pointUp)) {
            for (int y = up.firstBin(pointUp); y <= up.lastBin(pointUp); y++) {
                for (int x = across.firstBin(pointAcross); x <= across.lastBin(pointAcross); x++) {
                    values[y][x] += mass * up.share(pointUp, pointUp, y) * across.share(pointAcross, pointAcross, x);
                }
            }
        }
    }

    private void addRow(double[] row, int firstPoint, int lastPoint, double ownMass, double runMass) {
        for (int y = up.firstBin(firstPoint); y <= up.lastBin(lastPoint) && ownMass > 0; y++) {
            double mass = runMass * up.share(firstPoint, lastPoint, y);
            for (int x = 0; x < row.length; x++) {
                values[y][x] += row[x] / ownMass * mass;
            }
        }
    }

    private static double weight(@Nullable Measure source, int point) {
        return source == null ? 1 : source.weight(point);
    }
}
