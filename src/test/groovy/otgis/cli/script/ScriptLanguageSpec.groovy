package otgis.cli.script

import java.nio.file.Path
import otgis.cli.Outcome
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

@Isolated
class ScriptLanguageSpec extends Specification {
    static final String PAIR = 'from uniform([0, 1]) to uniform([0, 1])'

    @TempDir
    Path folder

    def '#expression is #value'() {
        expect:
        Outcome.ofScript(folder, "x = 3; nan = 0 / 0; print({ -> $expression }())") == new Outcome(0, value, '')

        where:
        expression                                                | value
        '0.1.class.simpleName'                                    | 'Double'
        '0.1G.class.simpleName'                                   | 'BigDecimal'
        '1 / 3'                                                   | '0.3333333333333333'
        '1 / 4e12'                                                | '2.5E-13'
        '1 / 0'                                                   | 'Infinity'
        'x /= 9'                                                  | '0.3333333333333333'
        '2.0**2'                                                  | '4.0'
        '2**20'                                                   | '1048576'
        '2**-1'                                                   | '0.5'
        '4**0.5'                                                  | '2.0'
        '-x**2'                                                   | '-9'
        '-2.0**2'                                                 | '-4.0'
        '(2**3)**2'                                               | '64'
        '[nan > 1, nan >= 1, 1 < nan]'                            | '[false, false, false]'
        '[nan == nan, nan != nan]'                                | '[false, true]'
        '[-0.0 == 0, 0.0 * -1 < 0]'                               | '[true, false]'
        "['a' < 'b', [1] == [1.0], null == 1]"                    | '[true, true, false]'
        "Status.CONVERGED == 'converged'"                         | 'true'
        '[100000 * 100000, 2147483647 + 1]'                       | '[10000000000, 2147483648]'
        'f = 1; (1..21).each { f *= it }; f'                      | '51090942171709440000'
        'x **= 2.0; x -= 1; x'                                    | '8.0'
        'a = [1]; a[0] /= 3; a += 2; a'                           | '[0.3333333333333333, 2]'
        "['a' + 1, [1, 2] - 1, [0] * 2]"                          | '[a1, [2], [0, 0]]'
        'try { dirac(0) * -1 } catch (BadInputException e) { 1 }' | '1'
        'true ^ false'                                            | 'true'
        '[max(1, 0.5), min(1, 0.1G), abs(-0.1G)]'                 | '[1.0, 0.1, 0.1]'
        '(0.1..0.3).by(0.1).toList()'                             | '[0.1, 0.2, 0.3]'
        '(0..<4 / 2).collect { [5, 6][it] }'                      | '[5, 6]'
        'uniform(1..4).points[4 / 2]'                             | '3.0'
        '(dirac(0) / 4).mass'                                     | '0.25'
        'def f = { a = 1 / 4 -> a }; f().class'                   | 'class java.lang.Double'
    }

    def '"#script" is refused with advice'() {
        when:
        def outcome = Outcome.ofScript(folder, script)

        then:
        outcome.code == code
        outcome.err.contains('test.groovy:1: ')
        outcome.err.contains(advice)

        where:
        script                                           | code | advice
        '10^-3'                                          | 1    | 'write x**2'
        '2**3**2'                                        | 1    | 'a**(b**c)'
        '(0.1..0.5).each { }'                            | 1    | 'grid(0.1, 0.5, count)'
        '[1, 2].take(2 / 2)'                             | 1    | 'a.intdiv(b)'
        'transport { method gis }'                       | 1    | 'in quotes'
        'transport { from dirac(0) too dirac(1) }'       | 1    | "did you mean 'to'?"
        'transport { expectation { x, y -> x } >= 0 }'   | 1    | '.atLeast(b)'
        'common = { epsilon 1 }; transport { common() }' | 1    | 'with common'
        'dirac(0) * "a"'                                 | 1    | "cannot take the text 'a'"
        'max(1, 2, 3)'                                   | 1    | '[a, b, c].max()'
        'uniform([0, 1]).weights[1 / 3]'                 | 2    | 'intdiv'
        'mean = 1; transport { mean -0.5 }'              | 1    | 'mean(-0.5)'
        'martingale = true; transport { martingale }'    | 1    | 'write martingale()'
        'conicTransport { levels [0, 1] }'               | 1    | 'levels([0, 1, 2])'
        'transport { from dirac(0) to [0, 1] }'          | 1    | 'write to(target)'
        '[0.1].each { transport { epsilon it } }'        | 2    | "name the outer closure's parameter"
        'dirac(0, 0).expectation { p -> p * p }'         | 1    | 'x[0] - y[0]'
        'dirac(0).expectation { p -> p[0] }'             | 1    | 'a point is a number'
    }

    def "a script's names may be words: #script"() {
        when:
        def outcome = Outcome.ofScript(folder, script + '\nprintf("%.6f", r.cost)', '--quiet')

        then:
        outcome.err == ''
        outcome.out.replace(',', '.') == '0.268941'

        where:
        script << [
                "cost = { x, y -> abs(x - y) }; epsilon = 1; r = transport { $PAIR; cost cost; epsilon epsilon }",
                "def cost = distance; def epsilon = 1; r = transport { $PAIR; cost cost; epsilon epsilon }",
                "[1].each { epsilon -> r = transport { $PAIR; cost distance; epsilon epsilon } }",
                "for (epsilon in [1]) { r = transport { $PAIR; cost distance; epsilon epsilon } }",
                "def f(epsilon) { transport { $PAIR; cost distance; epsilon epsilon } }; r = f(1)",
                "def from = uniform([0, 1]); r = transport { from from to from; cost distance; epsilon 1 }",
                "kernel = { d -> d * d }; r = transport { $PAIR; cost { x, y -> kernel(x - y) }; epsilon 1 }",
                "def mean(d) { d * d }; r = transport { $PAIR; cost { x, y -> mean(x - y) }; epsilon 1 }",
                "r = transport { $PAIR; epsilon = 1; epsilon epsilon; cost distance }",
                "r = transport { $PAIR; cost distance; epsilon log(E) }; distance = r.cost; E = 2",
                "grid = grid(0, 1, 2); uniform = uniform(grid); log = { 1 }\n" +
                        'r = transport { from uniform to uniform; cost distance; epsilon log(5) }',
        ]
    }

    def 'a failed assertion shows each value under its operator'() {
        expect:
        Outcome.ofScript(folder, 'x = 1\nassert x / 4 > 0.5').err.endsWith('''\
            assert x / 4 > 0.5
                   | |   |
                   1 |   false
                     0.25
            '''.stripIndent(true).stripTrailing() + '\n')
    }

    def 'classes, fields, labels and statically compiled methods work'() {
        expect:
        Outcome.ofScript(folder, script) == new Outcome(0, '0.25', '')

        where:
        script << [
                'class Line { double step = 1 / 4; def at() { grid(0, step, 2)[1] } }; print new Line().at()',
                '@groovy.transform.CompileStatic double f(double x) { x < 2 ? x**2 / 4.0 : 0d }; print f(1)',
                'import groovy.transform.Field\n@Field double a = 1 / 4\ndef f() { a }; print f()',
                'n = 0; outer: while (true) { for (i in 1..3) { if (++n > 3) break outer } }; print 1 / n',
        ]
    }
}
