package otgis.io.picture;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_DEFLATE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_JPEG;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_LZW;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_OLD_JPEG;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_ZLIB;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.EXTRA_SAMPLES_ASSOCIATED_ALPHA;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.EXTRA_SAMPLES_UNASSOCIATED_ALPHA;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.EXTRA_SAMPLES_UNSPECIFIED;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.INK_SET_CMYK;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_CIELAB;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_CMYK;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_ICCLAB;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_RGB;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_WHITE_IS_ZERO;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_Y_CB_CR;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PREDICTOR_HORIZONTAL_DIFFERENCING;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PREDICTOR_NONE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.SAMPLE_FORMAT_FLOATING_POINT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.SAMPLE_FORMAT_SIGNED_INTEGER;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.SAMPLE_FORMAT_UNDEFINED;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.SAMPLE_FORMAT_UNSIGNED_INTEGER;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COLOR_MAP;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_EXTRA_SAMPLES;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_INK_SET;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PREDICTOR;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLE_FORMAT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_WIDTH;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.util.Set;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;
import otgis.io.input.ReadSettings;
import otgis.io.picture.SampleLayout.Colours;
import otgis.io.picture.SampleLayout.Encoding;

/**
 * What a TIFF says of its samples. Java's decoder unpacks them well, but interprets all except the commonest wrongly: 16
 * bits of CMYK become red, green, blue and alpha. So the tags that would mislead it are cleared, and applied here.
 */
final class TiffTags {
    private final String file;
    private final TiffDirectory tags;
    private final int bands;
    private final int bits;
    private final int photometric;
    private final int compression;
    private final Encoding encoding;
    private final boolean differenced;

    /** Changes the bytes so that Java's decoder gives the stored samples. */
    TiffTags(String file, byte[] bytes) {
        this.file = file;
        tags = new TiffDirectory(bytes);
        bands = tags.first(TAG_SAMPLES_PER_PIXEL, 1);
        bits = tags.first(TAG_BITS_PER_SAMPLE, 1);
        compression = tags.first(TAG_COMPRESSION, 1);
        photometric = tags.first(
                TAG_PHOTOMETRIC_INTERPRETATION,
                bands < 3 ? PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO : PHOTOMETRIC_INTERPRETATION_RGB);
        encoding = encoding();
        int predictor =
                Set.of(COMPRESSION_LZW, COMPRESSION_ZLIB, COMPRESSION_DEFLATE).contains(compression)
                        ? tags.first(TAG_PREDICTOR, PREDICTOR_NONE)
                        : PREDICTOR_NONE;
        differenced = predictor == PREDICTOR_HORIZONTAL_DIFFERENCING && bits > Byte.SIZE;
        if (predictor > PREDICTOR_HORIZONTAL_DIFFERENCING
                || (differenced && (encoding == Encoding.FLOAT || bits % Short.SIZE != 0))) {
            throw unsupported("a predictor for its compression that Java cannot undo");
        }
        if (differenced) {
            tags.replace(TAG_PREDICTOR, PREDICTOR_NONE);
        }
        if (encoding == Encoding.FLOAT && bits == Short.SIZE) {
            tags.replace(TAG_SAMPLE_FORMAT, SAMPLE_FORMAT_UNSIGNED_INTEGER);
        }
        tags.change(TAG_COLOR_MAP, TiffTags::repeatHighByte);
        if (colours() == Colours.LAB || colours() == Colours.NEGATIVE_GREY) {
            tags.replace(TAG_PHOTOMETRIC_INTERPRETATION, PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO);
        }
    }

    /** Many programs write a palette's white as FF00. Java would round it down to a grey, and the paper would get mass. */
    private static int repeatHighByte(int level) {
        return (level & 0xFF00) | (level >> Byte.SIZE);
    }

    static boolean isTiff(byte[] bytes) {
        return InputFiles.startsWith(bytes, 'I', 'I', 42, 0) || InputFiles.startsWith(bytes, 'M', 'M', 0, 42);
    }

    int bands() {
        return bands;
    }

    Samples samples(BufferedImage image, ReadSettings options) {
        if (differenced) {
            sumDifferences(image.getRaster());
        }
        Colours colours = colours();
        ColorModel model = image.getColorModel();
        if (colours == Colours.CONVERTED) {
            if (!(model instanceof IndexColorModel)) {
                throw unsupported("a palette of a rare kind");
            }
            return new Samples(image, SampleLayout.CONVERTED);
        }
        if (hasRgbProfile(model)) {
            return new Samples(image, SampleLayout.CONVERTED);
        }
        int used = colours == Colours.LAB ? Math.min(bands, 3) : colours.bands;
        if (bands < used || image.getRaster().getNumBands() != bands) {
            throw unsupported("too few channels for its colours");
        }
        int extra = bands == used
                ? EXTRA_SAMPLES_UNSPECIFIED
                : tags.first(
                        TAG_EXTRA_SAMPLES,
                        bands == used + 1 ? EXTRA_SAMPLES_UNASSOCIATED_ALPHA : EXTRA_SAMPLES_UNSPECIFIED);
        boolean alpha = extra != EXTRA_SAMPLES_UNSPECIFIED;
        if (bands > used + (alpha ? 1 : 0)) {
            options.note(file + ": read the first " + (used + (alpha ? 1 : 0)) + " of its " + bands + " channels");
        }
        return new Samples(
                image, new SampleLayout(colours, encoding, alpha ? used : -1, extra == EXTRA_SAMPLES_ASSOCIATED_ALPHA));
    }

    private boolean hasRgbProfile(ColorModel model) {
        return photometric == PHOTOMETRIC_INTERPRETATION_RGB
                && encoding == Encoding.UNSIGNED
                && (bits == Byte.SIZE || bits == Short.SIZE)
                && model.getColorSpace().getType() == ColorSpace.TYPE_RGB
                && SampleLayout.needsConversion(model);
    }

    private Encoding encoding() {
        int format = tags.first(TAG_SAMPLE_FORMAT, SAMPLE_FORMAT_UNSIGNED_INTEGER);
        if ((format == SAMPLE_FORMAT_UNSIGNED_INTEGER || format == SAMPLE_FORMAT_UNDEFINED)
                && (bits <= Short.SIZE || bits == Integer.SIZE)) {
            return Encoding.UNSIGNED;
        }
        if (format == SAMPLE_FORMAT_SIGNED_INTEGER
                && Set.of(Byte.SIZE, Short.SIZE, Integer.SIZE).contains(bits)) {
            return Encoding.SIGNED;
        }
        if (format == SAMPLE_FORMAT_FLOATING_POINT
                && Set.of(Short.SIZE, Float.SIZE, Double.SIZE).contains(bits)) {
            return Encoding.FLOAT;
        }
        throw unsupported("samples of " + bits + " bits in the sample format " + format);
    }

    private Colours colours() {
        return switch (photometric) {
            case PHOTOMETRIC_INTERPRETATION_WHITE_IS_ZERO -> Colours.NEGATIVE_GREY;
            case PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO -> Colours.GREY;
            case PHOTOMETRIC_INTERPRETATION_RGB -> Colours.RGB;
            case PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR -> Colours.CONVERTED;
            case PHOTOMETRIC_INTERPRETATION_CIELAB, PHOTOMETRIC_INTERPRETATION_ICCLAB -> Colours.LAB;
            case PHOTOMETRIC_INTERPRETATION_Y_CB_CR -> {
                if (bits != Byte.SIZE) {
                    throw unsupported("YCbCr colours of " + bits + " bits");
                }
                yield Colours.RGB;
            }
            case PHOTOMETRIC_INTERPRETATION_CMYK -> {
                // Whether Java turns the inks of a JPEG inside a TIFF upside down depends on its version.
                if (tags.first(TAG_INK_SET, INK_SET_CMYK) != INK_SET_CMYK
                        || compression == COMPRESSION_JPEG
                        || compression == COMPRESSION_OLD_JPEG) {
                    throw unsupported("inks other than CMYK, or CMYK compressed as JPEG");
                }
                yield Colours.CMYK;
            }
            default -> throw unsupported("the photometric interpretation " + photometric);
        };
    }

    /** Each sample was stored less its left neighbour in the same tile, in whole numbers that wrap around. */
    private void sumDifferences(WritableRaster raster) {
        int tileWidth = Math.max(1, tags.first(TAG_TILE_WIDTH, raster.getWidth()));

        for (int row = 0; row < raster.getHeight(); row++) {
            for (int band = 0; band < raster.getNumBands(); band++) {
                int sum = 0;
                for (int x = 0; x < raster.getWidth(); x++) {
                    sum = x % tileWidth == 0 ? 0 : sum;
                    sum += raster.getSample(x, row, band);
                    raster.setSample(x, row, band, sum);
                }
            }
        }
    }

    private BadInputException unsupported(String what) {
        return new BadInputException(
                file + " is a TIFF with " + what + ". Save it as PNG, or as a plain TIFF of 8, 16 or 32 bits.");
    }
}
