package otgis.io.picture;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import otgis.io.input.HalfFloat;
import otgis.io.picture.SampleLayout.Colours;
import otgis.io.picture.SampleLayout.Encoding;

/** A decoded picture's samples, as the numbers that the file stores. */
final class Samples {
    private final BufferedImage image;
    private final Raster raster;
    private final SampleLayout layout;
    private final int[] bits;

    Samples(BufferedImage image, SampleLayout layout) {
        this.image = image;
        this.layout = layout;
        raster = image.getRaster();
        bits = layout.colours() == Colours.CONVERTED
                ? new int[] {8, 8, 8, 8}
                : raster.getSampleModel().getSampleSize();
    }

    int width() {
        return image.getWidth();
    }

    int height() {
        return image.getHeight();
    }

    SampleLayout layout() {
        return layout;
    }

    /** Programs agree that the greatest value is white only for unsigned samples of up to 16 bits. */
    boolean hasAgreedWhite() {
        return layout.encoding() == Encoding.UNSIGNED && bits[0] <= Short.SIZE;
    }

    /** The greatest value of a band's whole numbers, and 1 for floats. */
    double full(int band) {
        return switch (layout.encoding()) {
            case UNSIGNED -> Math.scalb(1.0, bits[band]) - 1;
            case SIGNED -> Math.scalb(1.0, bits[band] - 1) - 1;
            case FLOAT -> 1;
        };
    }

    double get(int x, int row, int band) {
        if (layout.colours() == Colours.CONVERTED) {
            int alphaFirst = (band + 1) % 4;
            return (image.getRGB(x, row) >> (Byte.SIZE * (3 - alphaFirst))) & 0xFF;
        }
        // Java holds unsigned 32 bits as signed, signed 8 bits as unsigned, and floats of 16 bits as whole numbers.
        int unused = Integer.SIZE - bits[band];
        return switch (layout.encoding()) {
            case UNSIGNED -> (double) Integer.toUnsignedLong(raster.getSample(x, row, band));
            case SIGNED -> (raster.getSample(x, row, band) << unused) >> unused;
            case FLOAT ->
                bits[band] == Short.SIZE
                        ? HalfFloat.toDouble((short) raster.getSample(x, row, band))
                        : raster.getSampleDouble(x, row, band);
        };
    }
}
