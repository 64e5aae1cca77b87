package otgis.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.measure.Measure;
import otgis.numeric.Doubles;
import otgis.report.raster.AxisRange;
import otgis.report.raster.Bins;

/**
 * A measure on the line, ready to draw: a few atoms, or a density.
 *
 * @param heights masses for atoms, else mass per unit of length
 * @param spacing the step of an even grid, or NaN
 */
record LineMeasure(String label, boolean atoms, double[] points, double[] heights, double spacing) {
    private static final int MOST_ATOMS = 16;
    private static final int MOST_GRID_BINS = 2000;
    private static final int MOST_UNEVEN_BINS = 72;

    static LineMeasure of(String label, Measure measure, AxisRange view) {
        double[] coordinates = measure.getPoints();
        AxisRange window = view.orAll(coordinates);
        double[] distinct = Bins.distinct(coordinates, window);
        if (distinct.length <= MOST_ATOMS) {
            double[] masses = new double[distinct.length];
            for (int i = 0; i < coordinates.length; i++) {
                if (window.holds(coordinates[i])) {
                    masses[Bins.indexOf(coordinates[i], distinct)] += measure.weight(i);
                }
            }
            return new LineMeasure(label, true, distinct, masses, Double.NaN);
        }
        boolean even = Bins.isEven(distinct);
        // Equal weights on uneven points are a sample, whose histogram needs wider bins to be smooth.
        double[] rounded = Doubles.mapped(measure.getWeights(), weight -> (float) weight);
        boolean sample = Bins.distinct(rounded, AxisRange.ALL).length < distinct.length / 8;
        double uneven = Math.min(MOST_UNEVEN_BINS, sample ? 2.5 * Math.cbrt(distinct.length) : 2 * distinct.length);
        int most = even ? MOST_GRID_BINS : (int) uneven;
        Bins bins = Bins.atMost(most, coordinates, window);
        double width = (bins.edges.high() - bins.edges.low()) / bins.count;
        double[] centres = Doubles.of(bins.count, k -> bins.edges.low() + (k + 0.5) * width);
        double[] density = bins.gather(measure.getWeights());
        Arrays.setAll(density, k -> density[k] / width);
        return new LineMeasure(
                label, false, centres, density, even ? (bins.last - bins.first) / (distinct.length - 1) : Double.NaN);
    }

    /** Masses at points can be compared only on grids of one spacing; otherwise the curves show densities. */
    static boolean shareSpacing(List<LineMeasure> profiles) {
        double[] spacings = profiles.stream()
                .filter(p -> !p.atoms)
                .mapToDouble(LineMeasure::spacing)
                .toArray();
        return Arrays.stream(spacings).allMatch(spacing -> Math.abs(spacing / spacings[0] - 1) < 1e-3);
    }

    static String unit(List<LineMeasure> profiles) {
        if (shareSpacing(profiles)) {
            return "mass";
        }
        return profiles.stream().anyMatch(LineMeasure::atoms) ? "density; mass at the dots" : "density";
    }

    static List<Series> series(List<LineMeasure> profiles) {
        boolean asMasses = shareSpacing(profiles);
        List<Series> series = new ArrayList<>();
        for (LineMeasure profile : profiles) {
            double factor = asMasses && !profile.atoms ? profile.spacing : 1;
            double[] y = Doubles.mapped(profile.heights, height -> height * factor);
            series.add(new Series(
                    profile.label, profile.atoms ? Series.Style.STEMS : Series.Style.AREA, profile.points, y));
        }
        return series;
    }
}
