package otgis.io.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.io.input.ReadSettings;
import otgis.io.picture.SampleLayout.Colours;
import otgis.io.picture.SampleLayout.Encoding;
import otgis.numeric.Text;

/** Turns a pixel's samples into its mass: how dark or light it looks, times its opacity. */
final class PixelShades {
    /** The luma of ITU-R BT.601, in whole numbers so that white is exactly 1. */
    private static final int[] LUMA = {299, 587, 114};

    private static final double LUMA_TOTAL = 1000;

    private final Samples samples;
    private final SampleLayout layout;
    private final double black;

    /** For each band of colour, white less black. */
    private final double[] spans;

    PixelShades(String file, Samples samples, ReadSettings options) {
        this.samples = samples;
        layout = samples.layout();
        List<?> given = options.list("range");
        spans = IntStream.range(0, layout.colours().bands)
                .mapToDouble(samples::full)
                .toArray();
        if (given.isEmpty() && samples.hasAgreedWhite()) {
            black = 0;
            return;
        }
        DoubleSummaryStatistics seen = survey(file, options);
        double white;
        if (!given.isEmpty()) {
            black = (Double) given.get(0);
            white = (Double) given.get(1);
            if (seen.getMin() < black || seen.getMax() > white) {
                options.note(file + ": its samples run from " + Text.number(seen.getMin()) + " to "
                        + Text.number(seen.getMax()) + ", and are clipped to the given range");
            }
        } else if (seen.getMin() >= 0 && seen.getMax() <= (layout.encoding() == Encoding.FLOAT ? 1 : 0)) {
            black = 0;
            white = 1;
        } else {
            black = Math.min(0, seen.getMin());
            white = seen.getMax() > black ? seen.getMax() : 0;
            options.note(
                    file + ": float, signed and 32-bit samples have no agreed white, so the shades are spread from "
                            + Text.number(black) + " to " + Text.number(white)
                            + "; say range: [black, white] for another scale");
        }
        Arrays.fill(spans, white - black);
    }

    double mass(int x, int row, boolean invert) {
        int alpha = layout.alphaBand();
        double opacity = alpha < 0 ? 1 : Math.min(Math.max(samples.get(x, row, alpha) / samples.full(alpha), 0), 1);
        double light = lightness(x, row, layout.premultiplied() ? opacity : 1);
        double mass = opacity * (invert ? light : 1 - light);
        // NaN marks a pixel without data, and is also the colour under a premultiplied opacity of 0.
        return Double.isNaN(mass) ? 0 : mass;
    }

    private DoubleSummaryStatistics survey(String file, ReadSettings options) {
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        long missing = 0;
        for (int row = 0; row < samples.height(); row++) {
            for (int x = 0; x < samples.width(); x++) {
                for (int band = 0; band < spans.length; band++) {
                    double value = samples.get(x, row, band);
                    if (Double.isInfinite(value)) {
                        throw new BadInputException(
                                file + ": the pixel in row " + (row + 1) + ", column " + (x + 1) + " is infinite");
                    }
                    if (Double.isNaN(value)) {
                        missing++;
                        break;
                    }
                    seen.accept(value);
                }
            }
        }
        if (missing > 0) {
            options.note(file + ": " + missing + " of its pixels are NaN, and count as transparent");
        }
        return seen;
    }

    private double lightness(int x, int row, double factor) {
        Colours colours = layout.colours();
        if (colours.bands == 1) {
            double level = level(x, row, 0, factor) / spans[0];
            return colours == Colours.LAB ? greyOfLab(level) : colours == Colours.GREY ? level : 1 - level;
        }
        double luma = 0;
        for (int band = 0; band < LUMA.length; band++) {
            double level = level(x, row, band, factor);
            luma += LUMA[band] * (colours == Colours.CMYK ? spans[band] - level : level) * (spans[0] / spans[band]);
        }
        double unblackened = colours == Colours.CMYK ? 1 - level(x, row, 3, factor) / spans[3] : 1;
        return Math.min(1, luma / (LUMA_TOTAL * spans[0]) * unblackened);
    }

    /** A sample above black, at most white. */
    private double level(int x, int row, int band, double factor) {
        return Math.min(Math.max(samples.get(x, row, band) / factor - black, 0), spans[band]);
    }

    /** The sRGB grey with this L* over 100: CIE's formula gives the luminance, and IEC 61966-2-1 encodes it. */
    private static double greyOfLab(double level) {
        double luminance = level > 0.08 ? Math.pow((100 * level + 16) / 116, 3) : 100 * level * 27 / 24_389;
        return luminance > 0.0031308 ? 1 + 1.055 * (Math.pow(luminance, 1 / 2.4) - 1) : 12.92 * luminance;
    }
}
