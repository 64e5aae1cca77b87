package otgis.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import otgis.cli.script.ClassPath;

/**
 * All that travels with a job, as one ZIP file: otgis and its libraries, the user's class path, and the user's files. The
 * otgis that reads it is the one inside it, so the layout needs no version.
 */
public record JobArchive(String description, List<File> classPath, List<Path> files) {
    static final String DESCRIPTION = "job.json";
    static final String OWN_CLASSES = "lib";
    static final String ADDED_CLASSES = "classpath";
    static final String FILES = "files";

    public static boolean isInside(Path file, Path folder) {
        Path whole = folder.toAbsolutePath().normalize();
        return file.toAbsolutePath().normalize().startsWith(whole);
    }

    void write(Path zip) throws IOException {
        List<File> own = ClassPath.own().stream()
                .filter(entry -> !entry.getPath().isEmpty())
                .toList();
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
            out.putNextEntry(new ZipEntry(DESCRIPTION));
            out.write(description.getBytes(UTF_8));
            // Jars are packed already.
            out.setLevel(Deflater.NO_COMPRESSION);
            addClasses(own, OWN_CLASSES, out);
            addClasses(classPath, ADDED_CLASSES, out);
            out.setLevel(Deflater.BEST_SPEED);
            Set<String> added = new HashSet<>();
            for (Path named : files) {
                for (Path file : Folders.walk(named)) {
                    String place = UnpackedJob.place(file);
                    if (!isInside(file, zip.resolveSibling("")) && added.add(place)) {
                        add(file, FILES + "/" + place, out);
                    }
                }
            }
        }
    }

    /** Numbers keep the order of the entries, and keep apart those of one name. */
    private static void addClasses(List<File> entries, String folder, ZipOutputStream out) throws IOException {
        Set<Path> all = new LinkedHashSet<>();
        for (File entry : entries) {
            addWithNamedJars(entry.toPath(), all);
        }
        int count = 0;
        for (Path entry : all) {
            String name =
                    String.format(Locale.ROOT, "%s/%05d%s", folder, count++, Files.isDirectory(entry) ? "" : ".jar");
            for (Path file : Folders.walk(entry)) {
                String below = entry.relativize(file).toString().replace(File.separatorChar, '/');
                add(file, below.isEmpty() ? name : name + "/" + below, out);
            }
        }
    }

    /** Follows a manifest's Class-Path, as Java does. */
    private static void addWithNamedJars(Path entry, Set<Path> all) throws IOException {
        if (!Files.exists(entry) || !all.add(entry.toRealPath()) || Files.isDirectory(entry)) {
            return;
        }
        for (String link : ClassPath.jarsNamedBy(entry.toFile())) {
            try {
                URI target = entry.toRealPath().toUri().resolve(link);
                if ("file".equals(target.getScheme())) {
                    addWithNamedJars(Path.of(target), all);
                }
            } catch (IllegalArgumentException malformed) {
                // Java passes over such an entry too.
            }
        }
    }

    private static void add(Path file, String name, ZipOutputStream out) throws IOException {
        if (Files.isDirectory(file)) {
            out.putNextEntry(new ZipEntry(name + "/"));
        } else if (Files.isRegularFile(file)) {
            out.putNextEntry(new ZipEntry(name));
            Files.copy(file, out);
        }
    }
}
