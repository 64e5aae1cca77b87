package otgis.io

import java.nio.file.Files
import java.nio.file.Path
import spock.lang.Specification
import spock.lang.TempDir

/** A folder for files, and options that collect the readers' notes. */
abstract class FileSpecification extends Specification {
    @TempDir
    Path folder

    List<String> notes = []

    Path file(String text, String name = 'data.csv') {
        file(text.getBytes('UTF-8'), name)
    }

    Path file(byte[] bytes, String name = 'data.csv') {
        Files.write(folder.resolve(name), bytes)
    }

    ReadOptions options(Map named = [:]) {
        ReadOptions.of(named).notes { notes << it }
    }
}
