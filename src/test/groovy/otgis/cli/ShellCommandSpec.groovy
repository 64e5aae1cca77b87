package otgis.cli

import static otgis.dsl.Words.uniform

import org.jline.terminal.impl.DumbTerminal
import otgis.cli.shell.Entries
import otgis.cli.shell.TerminalEntries
import otgis.cli.shell.WordCompleter
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

@Isolated
class ShellCommandSpec extends Specification {
    @TempDir
    File cache

    def 'variables, methods, classes and imports outlive their entry'() {
        when:
        def outcome = Outcome.of('shell', input: '''
            import java.time.Duration
            def (a, b) = [1, 4]
            double c = 2
            def share(x) {
                x / b
            }
            class Box { def value }
            share(new Box(value: a).value)
            _ * c
            if (c > 5) println 'big'
            else println Duration.ofSeconds(b)
            exit
            println 'too late'
            ''')

        then:
        outcome == new Outcome(0, '0.25\n0.5\nPT4S\n', '')
    }

    def 'a block may span lines, and is diagnosed once'() {
        when:
        def outcome = Outcome.of('shell', input: 'transport {\nfrom dirac(0) to dirac(2)\ncost distance\nepsilon 1\n}')

        then:
        outcome.code == 0
        outcome.out.count('converged') == 1
    }

    def 'the shell outlives a failure, and ends with the first exit code'() {
        when:
        def outcome = Outcome.of('shell', input: '1\ngrid(0, 1, -1)\ngird\n2\nx = [')

        then:
        outcome.out == '1\n2\n'
        outcome.err.findAll(/shell:\d+/).take(2) == ['shell:2', 'shell:3']
        outcome.err.count('shell:') == 3
        outcome.code == 2
    }

    def 'a history that holds #damage loses only those lines'() {
        given:
        def history = new File(cache, 'history')
        history.bytes = '1:x = 1\n'.bytes.toList() + bytes.toList() + '\n2:y = 2\n'.bytes.toList()
        history.setReadable(false, false)
        history.setReadable(true, true)

        expect:
        firstEntry('z = 3\n') == 'z = 3'
        history.readLines()*.takeAfter(':') == ['x = 1', 'y = 2', 'z = 3']

        where:
        damage              | bytes
        'no UTF-8'          | [0x33, 0x3A, 0xFF, 0xC3] as byte[]
        'zeros'             | new byte[64]
        'no time'           | 'plain'.bytes
        'a time beyond all' | ('9' * 30 + ':x').bytes
    }

    def 'a history that is a folder is left alone'() {
        given:
        new File(cache, 'history').mkdir()

        expect:
        firstEntry('1\n') == '1'
    }

    def 'help lists the words'() {
        expect:
        Outcome.of('shell', input: 'help').out =~ /(?s)vonMises.*barycenter \{ }.*debiased/
    }

    def '#text is unfinished: #unfinished'() {
        expect:
        Entries.isUnfinished(text) == unfinished

        where:
        text                | unfinished
        'transport {'       | true
        'x = 1 +'           | true
        "s = '''one"        | true
        '/* note'           | true
        "s = '{' // it's (" | false
        's = "\\"("'        | false
        'n++'               | false
        'import java.io.*'  | false
        'x = 1)'            | false
    }

    def 'words, variables and members are completed'() {
        given:
        def completer = new WordCompleter(new Binding(mu: uniform([0, 1])))

        expect:
        completer.namesAfter('').containsAll(['transport', 'martingale', 'sqrt', 'mu'])
        completer.namesAfter('mu.').containsAll(['mean', 'normalized', 'save'])
        completer.namesAfter('mu.support.').contains('dimension')
        completer.namesAfter('nu.').empty
    }

    private String firstEntry(String typed) {
        def terminal = new DumbTerminal(new ByteArrayInputStream(typed.bytes), new ByteArrayOutputStream())
        new TerminalEntries(terminal, new WordCompleter(new Binding()), cache.path).withCloseable { it.next() }
    }
}
