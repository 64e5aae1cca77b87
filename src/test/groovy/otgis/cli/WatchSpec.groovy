package otgis.cli

import otgis.cli.common.Console
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.concurrent.PollingConditions

@Isolated
class WatchSpec extends Specification {
    @TempDir
    File folder

    def 'each save runs the script again, after a broken one and an endless one too'() {
        given:
        def script = new File(folder, 'watched.groovy').tap { text = "println 'one'" }
        def printed = new ByteArrayOutputStream()
        def stream = new PrintStream(printed, true)
        def console = new Console(InputStream.nullInputStream(), stream, stream, false, false, false)
        def watcher = Thread.start { Main.execute(console, 'run', script.path, '--watch') }
        def shows = { String text ->
            new PollingConditions(timeout: 60).eventually { assert printed.toString().contains(text) }
            true
        }

        expect:
        shows('one')

        when:
        script.text = 'println(('

        then:
        shows('watched.groovy:1')

        when:
        script.text = "println 'endless'\nwhile (true) { }"

        then:
        shows('endless')

        when:
        script.delete()
        script.text = "println 'two'"

        then:
        shows('two')
        shows('watched.groovy:2: interrupted')

        cleanup:
        watcher.interrupt()
        watcher.join()
    }
}
