package otgis.io.picture;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.input.InputFiles;
import otgis.io.input.ReadSettings;
import otgis.numeric.Text;

/** Decodes a picture with Java's own readers, and refuses one that is damaged. */
final class PictureDecoder {
    /** The pixel, two coordinates and the copies of a weight. */
    private static final double BYTES_A_PIXEL = 56;

    /** The JPEG decoder fills what is missing or broken with grey, and only warns. */
    private static final Pattern DATA_LOST = Pattern.compile("(?i)truncated|premature|bad huffman|instead of RST");

    private static final int PNG_SIGNATURE_BYTES = 8;

    private final String file;
    private final ReadSettings options;

    private PictureDecoder(String file, ReadSettings options) {
        this.file = file;
        this.options = options;
    }

    static Samples decode(Path file, ReadSettings options) {
        byte[] bytes = InputFiles.read(file);
        PictureDecoder decoder = new PictureDecoder(file.toString(), options);
        try {
            return decoder.decode(bytes);
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The readers meet bad data with whatever exception it happens to cause.
            throw new BadInputException(
                    file + " is a damaged picture, or of a kind that Java cannot decode: " + reason(e), e);
        }
    }

    private Samples decode(byte[] bytes) throws IOException {
        if (InputFiles.startsWith(bytes, 0x89, 'P', 'N', 'G')) {
            checkPngChunks(bytes);
        }
        if (InputFiles.startsWith(bytes, 'I', 'I', 43, 0) || InputFiles.startsWith(bytes, 'M', 'M', 0, 43)) {
            throw new BadInputException(file + " is a BigTIFF. Save it as PNG, or as a plain TIFF.");
        }
        TiffTags tiff = TiffTags.isTiff(bytes) ? new TiffTags(file, bytes) : null;
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new BadInputException(file + " is not a picture in PNG, JPEG, GIF, BMP or TIFF format");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in);
                BufferedImage image =
                        firstImage(reader, BYTES_A_PIXEL + (tiff == null ? 0 : (double) Double.BYTES * tiff.bands()));
                return tiff == null
                        ? new Samples(image, SampleLayout.of(image.getColorModel()))
                        : tiff.samples(image, options);
            } finally {
                reader.dispose();
            }
        }
    }

    private BufferedImage firstImage(ImageReader reader, double bytesAPixel) throws IOException {
        Set<String> warnings = new LinkedHashSet<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        double tile = reader.isImageTiled(0) ? (double) reader.getTileWidth(0) * reader.getTileHeight(0) : 0;
        double pixels = Math.max((double) reader.getWidth(0) * reader.getHeight(0), tile);
        InputFiles.requireRoom(file, (long) pixels, bytesAPixel * pixels);
        BufferedImage image = reader.read(0);
        for (String warning : warnings) {
            if (DATA_LOST.matcher(warning).find()) {
                throw new BadInputException(file + " is a damaged picture: " + warning);
            }
        }
        if (!warnings.isEmpty()) {
            options.note(file + ": " + Text.list(warnings));
        }
        if (hasSecondImage(reader)) {
            options.note(file + ": read the first of its pictures");
        }
        return image;
    }

    /** Counting them all would never end in a TIFF whose pictures form a loop. */
    private static boolean hasSecondImage(ImageReader reader) {
        try {
            return reader.getWidth(1) > 0;
        } catch (IOException | IndexOutOfBoundsException none) {
            return false;
        }
    }

    /** Java's reader ignores the checksums, and would turn a changed byte into other pixels. */
    private void checkPngChunks(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int start = PNG_SIGNATURE_BYTES;
        // A chunk is its length, four letters, its data, and the checksum of the letters and the data.
        while (start + 3 * Integer.BYTES <= bytes.length) {
            int length = in.getInt(start);
            String kind = new String(bytes, start + Integer.BYTES, Integer.BYTES, StandardCharsets.ISO_8859_1);
            if (kind.equals("IEND")) {
                return;
            }
            if (length < 0 || length > bytes.length - start - 3 * Integer.BYTES) {
                throw new BadInputException(file + " is a damaged picture: it is cut short");
            }
            CRC32 checksum = new CRC32();
            checksum.update(bytes, start + Integer.BYTES, Integer.BYTES + length);
            boolean holdsPixels = Set.of("IHDR", "PLTE", "tRNS", "IDAT").contains(kind);
            if (holdsPixels && (int) checksum.getValue() != in.getInt(start + 2 * Integer.BYTES + length)) {
                throw new BadInputException(
                        file + " is a damaged picture: the data at byte " + start + " do not match their checksum");
            }
            start += 3 * Integer.BYTES + length;
        }
    }

    private static String reason(Throwable failure) {
        if (failure instanceof EOFException || failure.getCause() instanceof EOFException) {
            return "it is cut short";
        }
        String message = failure instanceof IIOException ? failure.getMessage() : null;
        return message == null || message.matches("(?is).*exception.*")
                ? "its data do not fit its header"
                : Cells.quote(message);
    }
}
