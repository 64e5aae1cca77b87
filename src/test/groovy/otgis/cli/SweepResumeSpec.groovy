package otgis.cli

import java.nio.file.Files
import java.nio.file.Path
import java.time.Duration
import otgis.cli.common.Console
import otgis.cli.sweep.SweepProgress
import spock.lang.Isolated
import spock.lang.Requires
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.concurrent.PollingConditions

@Isolated
class SweepResumeSpec extends Specification {
    /** Each run leaves its number in a log. One waits while a file 'hold-N' exists, and fails if 'fail-N' does. */
    static final String SCRIPT = '''
        n = param('n', 0)
        new File(scriptDir, 'log') << "$n "
        while (new File(scriptDir, "hold-$n").exists()) { Thread.sleep(10) }
        assert !new File(scriptDir, "fail-$n").exists()
        if (param('mass', 1) != 1) {
            transport { from uniform([0, 1]) to(uniform([0, 1]) * 2); cost distance; epsilon 1 }
        }
        [third: n / 3, whole: n, text: "-\u00e9,\\n$n", ("own ${n % 3}".toString()): new BigDecimal('1.50')]
        '''

    @TempDir
    Path folder

    PollingConditions patiently = new PollingConditions(timeout: 120)

    def setup() {
        Files.writeString(folder.resolve('test.groovy'), SCRIPT)
    }

    def 'rows reach the file as their runs end, and the finished table is in order'() {
        given:
        file('hold-1').text = ''
        def sweeping = Thread.start { sweep('--vary', 'n=1..5', '-j', 2) }

        when:
        patiently.eventually { assert numbersInTable() == [2, 3, 4, 5] }
        def rival = sweep('--vary', 'n=1..5', '--resume')
        file('hold-1').delete()
        sweeping.join()

        then:
        table() == uninterrupted('n=1..5')
        rival.err.contains('another sweep is writing')

        cleanup:
        file('hold-1').delete()
    }

    @Requires({ !os.windows })
    def 'a sweep goes on after #ending, though both files are torn'() {
        given:
        file('hold-4').text = ''
        def command = Outcome.java(Outcome.QUICK_START, Main.name, 'sweep', 'test.groovy', '--vary', 'n=1..5',
                '-j', '1', '-o', 't.csv')
        def stopped = Outcome.ofProcess(folder, command, meanwhile: { Process process, File out ->
            patiently.eventually { assert numbersInTable() == [1, 2, 3] }
            process."$method"()
        })
        assert table().count('interrupted') == interrupted
        [file('t.csv'), file('t.csv.journal')].each { it.bytes = it.bytes[0..-9] }
        [file('hold-4'), file('log')]*.delete()

        when:
        def resumed = sweep('--vary', 'n=1..5', '--resume')

        then:
        stopped.code == code
        resumed.code == 0
        ran() == [3, 4, 5]
        table() == uninterrupted('n=1..5')

        and: 'the torn line has not spoilt the next'
        sweep('--vary', 'n=1..5', '--resume').err.contains('kept 5 of 5 rows')

        where:
        ending     | method            | code | interrupted
        'kill -9'  | 'destroyForcibly' | 137  | 0
        'a signal' | 'destroy'         | 143  | 2
    }

    def 'a failed run is done again, and an infeasible one is not'() {
        given:
        file('fail-2').text = ''
        sweep('--vary', 'n=1,2', '--vary', 'mass=1,2', '--resume')
        [file('fail-2'), file('log')]*.delete()

        when:
        sweep('--vary', 'n=1,2', '--vary', 'mass=1,2', '--resume')

        then:
        ran() == [2, 2]
        table().findAll(/(?m)^\d,\d,(\w+)/) { it[1] } == ['ok', 'infeasible', 'ok', 'infeasible']
    }

    def 'runs may be added, dropped, repeated and moved'() {
        given:
        sweep('--vary', 'n=1..3')
        file('log').delete()

        when:
        def fewer = sweep('--vary', 'n=4,2,2', '--resume')

        then:
        numbersInTable() == [4, 2, 2]
        fewer.err.contains('2 more are not asked for')

        when:
        sweep('--vary', 'n=1..4', '--resume')

        then:
        ran() == [2, 4]
        table() == uninterrupted('n=1..4')
    }

    def 'it refuses, and changes nothing: #message'() {
        given:
        sweep('--vary', 'n=1')
        change(folder.toFile())
        def before = contents()

        when:
        def outcome = sweep('--vary', 'n=1,2', '--resume', *flags)

        then:
        outcome.code == 2
        outcome.err.contains(message)
        contents() == before

        where:
        flags                | change                                           | message
        []                   | { new File(it, 'test.groovy') << '// edited' }   | 'made by another script'
        ['--vary', 'mass=1'] | { }                                              | "are 'n', not 'n' and 'mass'"
        ['--set', 'mass=1']  | { }                                              | 'made without --set mass'
        []                   | { new File(it, 't.csv').text = 'n,mine\n1,2\n' } | 'other columns'
        []                   | { addColumn(new File(it, 't.csv')) }             | 'other columns'
        []                   | { new File(it, 't.csv.journal').delete() }       | 'there is no'
        []                   | { new File(it, 't.csv.journal').text = '[]\n' }  | 'format that this otgis does not'
    }

    def 'without --resume the table is made anew, and an unfinished one is set aside'() {
        given:
        sweep('--vary', 'n=1,2')
        def part = table()

        when:
        sweep('--vary', 'n=1..3')

        then:
        ran() == [1, 1, 2, 2, 3]
        file('t.csv.unfinished').getText('UTF-8') == part
        file('t.csv.unfinished.journal').readLines().size() == 3
    }

    def 'a terminal shows the runs done and the time left'() {
        given:
        def err = new ByteArrayOutputStream()
        def console = new Console(InputStream.nullInputStream(), System.out, new PrintStream(err), false, false, true)
        def progress = new SweepProgress(console, 1_000_000, 999_000)

        expect:
        patiently.eventually {
            progress.show(1)
            assert err.toString() =~ /sweep: 1001 of 1000000 runs done, about \d.* left/
        }
        [5, 119, 600, 50_460].collect { SweepProgress.rounded(Duration.ofSeconds(it)) } ==
                ['5 s', '119 s', '10 min', '14 h 1 min']
    }

    private static void addColumn(File table) {
        table.text = 'mine,' + table.text
    }

    private Outcome sweep(Object... flags) {
        Outcome.of('sweep', file('test.groovy'), '-o', file('t.csv'), *flags)
    }

    private String uninterrupted(String vary) {
        Outcome.of('sweep', file('test.groovy'), '--vary', vary, '-j', 1, '-o', '-').out
    }

    private File file(String name) {
        folder.resolve(name).toFile()
    }

    private String table() {
        file('t.csv').exists() ? file('t.csv').getText('UTF-8') : ''
    }

    private List<Integer> numbersInTable() {
        table().findAll(/(?m)^(\d+),ok/) { it[1] as int }
    }

    private List<Integer> ran() {
        file('log').text.tokenize()*.toInteger().sort()
    }

    private Map<String, String> contents() {
        folder.toFile().listFiles().collectEntries { [it.name, it.text] }
    }
}
