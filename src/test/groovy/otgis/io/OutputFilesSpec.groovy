package otgis.io

import java.nio.file.Files
import java.nio.file.Path
import java.nio.file.attribute.PosixFilePermissions
import otgis.error.BadInputException
import spock.lang.IgnoreIf

class OutputFilesSpec extends FileSpecification {
    def 'a write that fails halfway leaves the old file and no draft'() {
        given:
        def target = file('old')

        when:
        OutputFiles.write(target, { out ->
            out.write(new byte[100_000])
            throw new IOException('No space left on device')
        } as OutputFiles.Content)

        then:
        def e = thrown(BadInputException)
        e.message == "cannot write $target: No space left on device"
        Files.readString(target) == 'old'
        folder.toFile().list() as List == ['data.csv']
    }

    def 'the old content is there until the new one is whole'() {
        given:
        def target = file('old')
        String during = null

        when:
        OutputFiles.write(target, { out ->
            out.write('new'.bytes)
            out.close()
            during = Files.readString(target)
        } as OutputFiles.Content)

        then:
        during == 'old'
        Files.readString(target) == 'new'
    }

    def 'missing folders are made, and an interrupted thread can still save'() {
        when:
        Thread.currentThread().interrupt()
        OutputFiles.write(folder.resolve('a b/c/out.txt'), 'ü')

        then:
        Thread.interrupted()
        Files.readString(folder.resolve('a b/c/out.txt')) == 'ü'
    }

    @IgnoreIf({ os.windows })
    def 'a link stays a link, a replaced file keeps its permissions, and a new one gets the usual ones'() {
        given:
        def real = file('old')
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString('rw-r-----'))
        def link = Files.createSymbolicLink(folder.resolve('link.csv'), real.fileName)

        when:
        OutputFiles.write(link, 'new')
        OutputFiles.write(folder.resolve('fresh.csv'), 'new')

        then:
        Files.isSymbolicLink(link)
        Files.readString(real) == 'new'
        PosixFilePermissions.toString(Files.getPosixFilePermissions(real)) == 'rw-r-----'
        Files.getPosixFilePermissions(folder.resolve('fresh.csv')) == Files.getPosixFilePermissions(file('', 'usual'))
    }

    @IgnoreIf({ os.windows })
    def 'standard output is written through, and stays open'() {
        given:
        def original = System.out
        def captured = new ByteArrayOutputStream()
        System.out = new PrintStream(captured)

        when:
        OutputFiles.write(Path.of('/dev/stdout'), 'one ')
        System.out.print('two')

        then:
        captured.toString() == 'one two'

        cleanup:
        System.out = original
    }

    def 'a path that cannot be a file is refused before any work'() {
        given:
        file('text')

        when:
        OutputFiles.requireWritable(folder.resolve(name))

        then:
        def e = thrown(BadInputException)
        e.message.endsWith(says)

        where:
        name               | says
        ''                 | 'it is a folder'
        'data.csv/out.txt' | 'data.csv is not a folder'
    }
}
