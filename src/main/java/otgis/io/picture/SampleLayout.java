package otgis.io.picture;

import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;

/**
 * What the numbers of a pixel mean.
 *
 * @param alphaBand the band that holds opacity, or -1
 * @param premultiplied whether the colours are stored times the opacity
 */
record SampleLayout(Colours colours, Encoding encoding, int alphaBand, boolean premultiplied) {
    /** The kinds of colour, each with the number of leading bands that decide its lightness. */
    enum Colours {
        GREY(1),
        /** Grey in which the lowest value is white. */
        NEGATIVE_GREY(1),
        RGB(3),
        CMYK(4),
        /** CIE L*a*b*, of which L* is enough. */
        LAB(1),
        /** A palette or a colour profile, which Java turns into 8 bits of sRGB. */
        CONVERTED(3);

        final int bands;

        Colours(int bands) {
            this.bands = bands;
        }
    }

    enum Encoding {
        UNSIGNED,
        SIGNED,
        FLOAT
    }

    static final SampleLayout CONVERTED = new SampleLayout(Colours.CONVERTED, Encoding.UNSIGNED, 3, false);

    /** Whether the model needs Java's own conversion. Grey does not: Java would take it for linear light, and brighten it. */
    static boolean needsConversion(ColorModel model) {
        ColorSpace space = model.getColorSpace();
        boolean stored =
                space.isCS_sRGB() || space.getType() == ColorSpace.TYPE_GRAY || space.getType() == ColorSpace.TYPE_CMYK;
        return model instanceof IndexColorModel || !stored;
    }

    /** The layout of a PNG, JPEG, GIF or BMP, for which Java's colour model can be trusted. */
    static SampleLayout of(ColorModel model) {
        if (needsConversion(model)) {
            return CONVERTED;
        }
        Colours colours = switch (model.getColorSpace().getType()) {
            case ColorSpace.TYPE_GRAY -> Colours.GREY;
            case ColorSpace.TYPE_CMYK -> Colours.CMYK;
            default -> Colours.RGB;
        };
        return new SampleLayout(
                colours, Encoding.UNSIGNED, model.hasAlpha() ? colours.bands : -1, model.isAlphaPremultiplied());
    }
}
