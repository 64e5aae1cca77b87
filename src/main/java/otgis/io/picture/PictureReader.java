package otgis.io.picture;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;
import otgis.io.input.ReadSettings;
import otgis.measure.Measure;
import otgis.measure.Support;

/** A picture as a probability measure on the unit square, with x to the right and y upwards. */
public final class PictureReader {
    /** The pixel, two coordinates and the copies of a weight. */
    private static final double BYTES_A_PIXEL = 56;

    private PictureReader() {}

    public static Measure read(Path file, ReadSettings options) {
        options.allow("readImage", "invert");
        boolean invert = options.is("invert", true);
        BufferedImage image = decode(file, options);
        int width = image.getWidth();
        int height = image.getHeight();
        double[] weights = new double[width * height];
        for (int x = 0; x < width; x++) {
            for (int y = 0; y < height; y++) {
                weights[x * height + y] = ink(image, x, height - 1 - y, invert);
            }
        }
        Measure measure = Measure.of(Support.product(axis(width), axis(height)), weights);
        if (measure.getMass() == 0) {
            throw new BadInputException(file + " has no mass: every pixel is " + (invert ? "black" : "white")
                    + " or transparent." + (invert ? "" : " Say invert: true if the light parts are the mass."));
        }
        if (width != height) {
            options.note(file + ": its " + width + " x " + height + " pixels are stretched over the unit square");
        }
        return measure.normalized();
    }

    private static Support axis(int pixels) {
        return pixels == 1 ? Support.points(0.5) : Support.grid(0, 1, pixels);
    }

    private static BufferedImage decode(Path file, ReadSettings options) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(InputFiles.read(file)))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new BadInputException(file + " is not a picture in PNG, JPEG, GIF, BMP or TIFF format");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in);
                reader.addIIOReadWarningListener((source, warning) -> warn(file, warning, options));
                long pixels = (long) reader.getWidth(0) * reader.getHeight(0);
                InputFiles.requireRoom(file, pixels, BYTES_A_PIXEL * pixels);
                BufferedImage image = reader.read(0);
                if (reader.getNumImages(true) > 1) {
                    options.note(file + ": read the first of its " + reader.getNumImages(true) + " pictures");
                }
                return image;
            } finally {
                reader.dispose();
            }
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BadInputException(file + " is a damaged picture: " + e.getMessage(), e);
        }
    }

    /** The JPEG decoder fills what is missing with grey and only warns. */
    private static void warn(Path file, String warning, ReadSettings options) {
        if (warning.toLowerCase(Locale.ROOT).matches(".*(truncated|premature).*")) {
            throw new BadInputException(file + " is a damaged picture: " + warning);
        }
        options.note(file + ": " + warning);
    }

    private static double ink(BufferedImage image, int x, int row, boolean invert) {
        ColorModel model = image.getColorModel();
        double light;
        double opacity;
        if (model instanceof ComponentColorModel && model.getColorSpace().getType() == ColorSpace.TYPE_GRAY) {
            // getRGB would take grey levels for linear light and brighten them, and would drop 16 bits to 8.
            light = sample(image, x, row, 0);
            opacity = model.hasAlpha() ? sample(image, x, row, 1) : 1;
        } else {
            int argb = image.getRGB(x, row);
            // The luma of ITU-R BT.601, in whole numbers so that white is exactly 1.
            light = (299 * ((argb >> 16) & 0xFF) + 587 * ((argb >> 8) & 0xFF) + 114 * (argb & 0xFF)) / 255_000.0;
            opacity = (argb >>> 24) / 255.0;
        }
        return opacity * (invert ? light : 1 - light);
    }

    private static double sample(BufferedImage image, int x, int row, int band) {
        int type = image.getRaster().getTransferType();
        boolean fraction = type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE;
        double full = fraction ? 1 : Math.scalb(1.0, image.getColorModel().getComponentSize(band)) - 1;
        return Math.min(Math.max(image.getRaster().getSampleDouble(x, row, band) / full, 0), 1);
    }
}
