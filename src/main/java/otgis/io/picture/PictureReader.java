package otgis.io.picture;

import java.nio.file.Path;
import otgis.error.BadInputException;
import otgis.io.input.ReadSettings;
import otgis.measure.Measure;
import otgis.measure.Support;

/** A picture as a probability measure on the unit square, with x to the right and y upwards. */
public final class PictureReader {
    private PictureReader() {}

    public static Measure read(Path file, ReadSettings options) {
        options.allow("readImage", "invert", "range");
        boolean invert = options.is("invert", true);
        Samples samples = PictureDecoder.decode(file, options);
        PixelShades shades = new PixelShades(file.toString(), samples, options);
        int width = samples.width();
        int height = samples.height();
        double[] weights = new double[width * height];
        for (int x = 0; x < width; x++) {
            for (int y = 0; y < height; y++) {
                weights[x * height + y] = shades.mass(x, height - 1 - y, invert);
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
}
