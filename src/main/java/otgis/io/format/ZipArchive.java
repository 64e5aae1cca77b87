package otgis.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.input.InputFiles;

/** The members of a ZIP file, which may be a workbook or NumPy's archive. None is ever written to disk. */
final class ZipArchive {
    /** Folders, and what macOS and Windows add when they pack one. */
    private static final Pattern CLUTTER =
            Pattern.compile("(?s).*/|__MACOSX/.*|(.*/)?(\\._.*|\\.DS_Store|Thumbs\\.db)");

    /** Stored, deflated, Windows's Deflate64 and bzip2. The others need libraries that are not bundled. */
    private static final Set<Integer> METHODS = Set.of(0, 8, 9, 12);

    private final String file;
    private final ZipFile zip;
    private final List<ZipArchiveEntry> entries;
    private double heldBytes;

    ZipArchive(String file, byte[] bytes) {
        this.file = file;
        heldBytes = bytes.length;
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get();
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    file + " is a damaged workbook or archive: its list of contents is missing or broken."
                            + " It may be cut short.",
                    e);
        }
        entries = Collections.list(zip.getEntries()).stream()
                .filter(entry -> !CLUTTER.matcher(entry.getName()).matches())
                .toList();
    }

    List<String> names() {
        return entries.stream().map(ZipArchiveEntry::getName).toList();
    }

    /** A member's bytes. They count against the memory together with those unpacked before, and what is made of them. */
    byte[] unpack(int index) {
        ZipArchiveEntry entry = entries.get(index);
        String member = "its member " + Cells.quote(entry.getName());
        if (!zip.canReadEntryData(entry) || !METHODS.contains(entry.getMethod())) {
            throw new BadInputException(
                    file + ": " + member + " is encrypted, or packed by a rare method. Unpack it first.");
        }
        heldBytes += 2.0 * entry.getSize();
        InputFiles.requireRoom(file + ", once unpacked,", entry.getSize(), heldBytes);
        try (InputStream in = zip.getInputStream(entry)) {
            // No more is read than the archive declared, whatever the stream holds.
            byte[] bytes = new byte[(int) entry.getSize()];
            int length = in.readNBytes(bytes, 0, bytes.length);
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (length == bytes.length && in.read() < 0 && checksum.getValue() == entry.getCrc()) {
                return bytes;
            }
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(file + " is damaged: " + member + " cannot be unpacked", e);
        }
        throw new BadInputException(file + " is damaged: " + member + " does not match its size and checksum");
    }
}
