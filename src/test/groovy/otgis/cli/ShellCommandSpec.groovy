package otgis.cli

import static otgis.dsl.Words.uniform

import spock.lang.Specification

class ShellCommandSpec extends Specification {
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
}
