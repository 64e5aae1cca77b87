package otgis.report

import java.nio.file.Files
import java.nio.file.Path
import javax.tools.ToolProvider
import spock.lang.Specification
import spock.lang.TempDir

class BareJavaSpec extends Specification {
    @TempDir
    Path folder

    def 'a Java that cannot draw says what it needs, and still writes the page'() {
        given:
        Path source = Files.writeString(folder.resolve('Bare.java'), '''
            import java.nio.file.Path;
            import otgis.Otgis;
            import otgis.report.*;

            class Bare {
                public static void main(String[] arguments) {
                    var result = Otgis.projection().prior(0.25, 0.75)
                            .constraint(new double[][] {{1, 0}}, 0.5).solve();
                    new Report("bare").add(result).saveHtml(Path.of("page.html"));
                    try {
                        Plot.of(result).save("plot.png");
                    } catch (otgis.error.BadInputException refusal) {
                        System.out.print(refusal.getMessage());
                    }
                }
            }''')
        String classPath = System.getProperty('java.class.path') + File.pathSeparator + folder
        assert ToolProvider.systemJavaCompiler.run(null, null, null, '-proc:none', '-cp', classPath, "$source") == 0
        String java = Path.of(System.getProperty('java.home'), 'bin', 'java')

        when:
        String said = new ProcessBuilder(java, '--limit-modules', 'java.base', '-cp', classPath, 'Bare')
                .directory(folder.toFile()).redirectErrorStream(true).start().text

        then:
        said.startsWith('cannot draw, since this Java has no fonts')
        !Files.exists(folder.resolve('plot.png'))
        with(Files.readString(folder.resolve('page.html'))) {
            contains('No pictures: cannot draw')
            contains('<dt>cost</dt><dd>0.1438410')
        }
    }
}
