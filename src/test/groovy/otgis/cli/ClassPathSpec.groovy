package otgis.cli

import java.nio.file.Files
import java.nio.file.Path
import java.util.spi.ToolProvider
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

@Isolated
class ClassPathSpec extends Specification {
    static final String SCRIPT = 'import extra.Tool\nprint Tool.LIMIT'

    @TempDir
    Path folder

    def setup() {
        jarWith(folder, 7)
    }

    def 'a script imports from #entries'() {
        given:
        def path = entries.collect { "$folder/$it" }.join(File.pathSeparator)

        expect:
        Outcome.ofScript(folder, SCRIPT, '--classpath', path) == new Outcome(0, '7', '')
        Outcome.ofScript(folder, SCRIPT).code == 1

        where:
        entries << [['tool.jar'], ['classes'], ['*'], ['.', 'tool.jar']]
    }

    def 'a sweep, the shell and an evaluated text see the jar too'() {
        given:
        def flag = "--classpath=$folder/tool.jar"
        def script = Files.writeString(folder.resolve('sweep.groovy'), "[sum: extra.Tool.LIMIT + param('n')]")

        expect:
        Outcome.of('sweep', script, '--vary', 'n=1', '-o', '-', '-q', flag).out.readLines()[1].startsWith('1,ok,8')
        Outcome.of('shell', flag, input: 'import extra.Tool\nTool.LIMIT').out == '7\n'
        Outcome.ofScript(folder, "print evaluate('extra.Tool.LIMIT')", flag).out == '7'
    }

    def "a jar's services and its methods for other classes are found"() {
        given:
        def script = "print([ServiceLoader.load(Runnable)*.class*.name, 'a'.timesLimit()])"

        expect:
        Outcome.ofScript(folder, script, '--classpath', "$folder/tool.jar").out == '[[extra.Tool], aaaaaaa]'
    }

    def '#entry is refused'() {
        when:
        def outcome = Outcome.ofScript(folder, 'print 1', '--classpath', "$folder/$entry")

        then:
        outcome.code == 2
        outcome.err.contains(message)
        outcome.err.contains(entry)

        where:
        entry         | message
        'absent.jar'  | 'no jar or folder'
        'classes/*'   | 'no jar at'
        'test.groovy' | 'cannot be read as a jar'
    }

    /** Makes tool.jar, and the same classes in a folder. */
    static void jarWith(Path folder, int limit) {
        File classes = folder.resolve('classes').toFile()
        File source = folder.resolve('Tool.java').toFile()
        source.text = """package extra;
            public class Tool implements Runnable {
                public static final int LIMIT = $limit;
                public static String timesLimit(String text) { return text.repeat(LIMIT); }
                public void run() {}
            }"""
        ['services/java.lang.Runnable'                       : 'extra.Tool',
         'groovy/org.codehaus.groovy.runtime.ExtensionModule':
                 'moduleName=extra\nmoduleVersion=1\nextensionClasses=extra.Tool'].each { name, text ->
            new File(classes, "META-INF/$name").tap { parentFile.mkdirs() }.text = text
        }
        def steps = [javac: ['-proc:none', '-cp', classes, '-d', classes, source],
                     jar  : ['cf', folder.resolve('tool.jar'), '-C', classes, '.']]
        steps.each { tool, flags ->
            assert ToolProvider.findFirst(tool).get().run(System.out, System.err, flags as String[]) == 0
        }
    }
}
