package otgis.cli.resident

import java.nio.file.Files
import otgis.cli.Installation
import otgis.cli.Outcome
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification
import spock.util.concurrent.PollingConditions

/** A run in a resident cannot be told from one in a new process. */
@Requires({ Installation.available })
class ResidentRunSpec extends Specification {
    static final String PID = 'print ProcessHandle.current().pid()'
    static final String ENDLESS_SOLVE = '''transport {
        from uniform([0, 1]) to measure([0, 1], [0.4, 0.6])
        cost distance; epsilon 1; method 'gis'; maxIterations 2e9
        stopWhen { if (it.iteration == 5) { println 'solving' }; false }
    }'''

    @Shared
    @AutoCleanup
    Installation user = new Installation()

    def 'one JVM runs script after script, and gives the bits of a new process'() {
        given:
        def script = '''line = grid(-1, 1, 80)
            r = transport {
                from normal(0, 0.2).on(line) to mixture(normal(-0.3, 0.2), normal(0.3, 0.2)).on(line)
                cost { x, y -> exp(y - x) }; martingale(); epsilon 0.002
            }
            print([r.cost, Arrays.deepHashCode(r.plan.toArray()), Thread.currentThread().name, Locale.default,
                    Runtime.runtime.maxMemory(), new File('').absolutePath])'''
        def usual = [JAVA_OPTS: '-Xmx256m']
        def alone = user.run(script, '-q', environment: usual + [OTGIS_RESIDENT: 0])

        expect:
        alone.code == 0
        (1..3).collect { user.run(script, '-q', environment: usual) } == [alone] * 3
        user.run(PID, environment: usual).out == user.jvms*.pid().join()

        cleanup: 'the other features have a resident that starts sooner, without vector loops'
        user.close()
    }

    def 'a long series of edits stays in one JVM, whose record of classes grows only by theirs'() {
        given:
        def script = '''def type = this.class.superclass.superclass.protectionDomain.('class' + 'Loader')
                .loadClass(['org', 'codehaus', 'groovy.reflection.ClassInfo'].join('.'))
            print "${ProcessHandle.current().pid()} ${type.allClassInfo.size()}" //'''

        when:
        def runs = (1..16).collect { user.run(script + it).out.tokenize()*.toLong() }

        then:
        runs*.first().toSet().size() == 1
        runs.last()[1] - runs[1][1] < 10 * runs.size()
    }

    def 'arguments and the three streams pass whole, and input is left alone unless it is read'() {
        given:
        def odd = 'a b\n"\u00e9" \'$HOME\' \\ * %s'

        expect:
        user.run("print param('p', ''); System.err.print 'own'", '--set', "p=$odd") == new Outcome(0, odd, 'own')
        user.run('System.out << System.in', input: odd * 10_000) == new Outcome(0, odd * 10_000, '')
        user.run('print 1')
        user.shell('"$OTGIS" run test.groovy; cat', input: 'rest').out == '1rest'
        user.shell('echo "print 2" | "$OTGIS" run /dev/stdin').out == '2'
    }

    def 'two outputs that go to one file keep their order, and a reader may leave early'() {
        given:
        user.run '2000.times { println "out $it"; System.err.println "err $it" }'

        expect:
        user.shell('echo before; "$OTGIS" run test.groovy 2>&1; echo after').out.readLines() ==
                ['before', *(0..<2000).collectMany { ["out $it", "err $it"]*.toString() }, 'after']
        user.shell('"$OTGIS" run test.groovy 2>/dev/null | head -n 1') == new Outcome(0, 'out 0\n', '')
    }

    def 'a script sees the variables of its own command'() {
        expect:
        ['a', 'b'].collect { user.run("print System.getenv('SHADE')", environment: [SHADE: it]).out } == ['a', 'b']
        user.jvms.size() == 1
    }

    def "a pool's threads see the parameters of the run at hand"() {
        given:
        def script = "print((1..200).parallelStream().map { sleep 1; param('p', 0) }.distinct().toList())"

        expect:
        [1, 2].collect { user.run(script, '--set', "p=$it").out } == ['[1]', '[2]']
    }

    def 'System.exit gives its code, and skips what a new process would skip'() {
        expect:
        user.run("try { print 'before'; System.exit(7) } finally { print 'never' }") == new Outcome(7, 'before', '')
        user.run('print 1') == new Outcome(0, '1', '')
    }

    def 'what a script leaves does not reach the next: #what'() {
        expect:
        user.run(leaves) == new Outcome(0, '', '')
        user.run("print($look)") == new Outcome(0, clean, '')

        where:
        what          | leaves                                 | look                                     | clean
        'a property'  | "System.setProperty('left', 'x')"      | "System.getProperty('left')"             | 'null'
        'a locale'    | 'Locale.default = Locale.GERMANY'      | "'' + Locale.default.country"            | ''
        'a metaclass' | "String.('meta' + 'Class').left = { }" | "''.respondsTo('left')"                  | '[]'
        'a thread'    | "Thread.start('left') { sleep 99999 }" | "'left' in Thread.allStackTraces*.key*.name" | 'false'
        'a stream'    | 'System.out.close()'                   | "'open'"                                 | 'open'
    }

    def 'hooks run before the command ends, also those of a helper whose name is computed'() {
        given:
        Files.writeString(user.folder.resolve('hook.txt'), "addShutdownHook { print 'hook' }")

        expect:
        user.run("evaluate(new File('hook.txt')); print 'script '") == new Outcome(0, 'script hook', '')
    }

    def 'a signal stops a solve, which says how far it came, and the resident stays'() {
        given:
        def pid = user.run(PID).out

        when:
        def outcome = user.run(ENDLESS_SOLVE, meanwhile: { Process launcher, File out ->
            new PollingConditions(timeout: 60).eventually { assert out.text.contains('solving') }
            launcher.destroy()
        })

        then:
        outcome.code == 128 + 15
        outcome.err =~ /test.groovy:1: .*interrupted.*residual/
        user.run(PID).out == pid
    }

    @Requires({ os.linux && new File('/usr/bin/script').exists() })
    def 'a terminal gets a resident unasked, with colours, and Ctrl-C'() {
        given:
        def person = new Installation()
        def terminal = [OTGIS_RESIDENT: null, TERM: 'xterm', NO_COLOR: null, SHELL: '/bin/sh']
        Files.writeString(person.folder.resolve('test.groovy'), '''line = grid(0, 1, 30)
            transport { from uniform(line) to uniform(line); cost distance; epsilon 0.1 }
            new File('started').text = ''
            while (true) { }''')

        when: 'the launcher has its own Ctrl-C, even where the specifications were started without one'
        def outcome = person.shell('''(until [ -e started ]; do sleep 0.1; done; printf '\\003') |
            script -qec 'exec env --default-signal=INT "$OTGIS" run test.groovy' /dev/null''', environment: terminal)

        then:
        outcome.code == 130
        outcome.out.contains('\u001b[')
        outcome.out.contains('test.groovy:4: interrupted')
        person.jvms.size() == 1

        cleanup:
        person.close()
    }
}
