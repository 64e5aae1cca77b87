package otgis.cli

import groovy.json.JsonSlurper
import java.nio.file.Files
import java.nio.file.Path
import spock.lang.Specification
import spock.lang.TempDir

/** What `otgis run` does, wherever it runs. */
abstract class RunCommandFeatures extends Specification {
    static final String SOLVE = '''\
        r = transport {
            from uniform([0, 1]) to uniform([0, 1])
            cost distance
            epsilon param('epsilon', 1.0)
        }
        '''.stripIndent(true)

    @TempDir
    Path folder

    def 'each solve is diagnosed, unless that is turned off'() {
        expect:
        with(Outcome.ofScript(folder, SOLVE + "println 'done'")) {
            code == 0
            out =~ /(?s)converged.*0\.268941.*done/
            !out.contains('\u001b')
            err == ''
        }
        Outcome.ofScript(folder, SOLVE + "println 'done'", '--quiet') == new Outcome(0, 'done\n', '')
    }

    def 'a failure has its exit code, its line and no stack trace: #message'() {
        when:
        def outcome = Outcome.ofScript(folder, 'mu = uniform([0, 1])\n' + script)

        then:
        outcome.code == code
        outcome.err.contains("test.groovy:$line: ")
        outcome.err.contains(message)
        !(outcome.err =~ /(?m)^\s+at /)

        where:
        script                                                        | code | line | message
        'x = (1 +)'                                                   | 1    | 2    | 'Unexpected input'
        'gird(0, 1, 5)'                                               | 1    | 2    | "did you mean 'grid'?"
        'println pi'                                                  | 1    | 2    | "did you mean 'PI'?"
        'weights = 1; println wieghts'                                | 1    | 2    | "did you mean 'weights'?"
        'mu.varaince'                                                 | 1    | 2    | "did you mean 'variance'?"
        'mu.normalised()'                                             | 1    | 2    | "did you mean 'normalized'?"
        SOLVE + 'r.objectve'                                          | 1    | 7    | "did you mean 'objective'?"
        SOLVE + 'r.plan[2]'                                           | 1    | 7    | 'there is no row 2'
        'grid(0, 1)'                                                  | 1    | 2    | 'grid(low, high, count)'
        'epsilon 0.1'                                                 | 1    | 2    | 'transport { }'
        'assert mu.mass == 2'                                         | 1    | 2    | 'assertion failed'
        'throw new IOException("mine")'                               | 1    | 2    | 'IOException: mine'
        'def f(n) { f(n + 1) }; f(0)'                                 | 1    | 2    | 'nested too deeply'
        'transport {\n(1..2).each {\nmaen 1 } }'                      | 1    | 4    | "did you mean 'mean'?"
        'transport { from mu to mu; epsilon 1\ncost { x, y ->\nz } }' | 1    | 4    | "unknown word 'z'"
        'transport {\ntolerance = 1e-3\n}'                            | 1    | 3    | 'a word takes no ='
        'new double[Integer.MAX_VALUE]'                               | 2    | 2    | 'OTGIS_OPTS=-Xmx'
        'transport {\nepsilon 1\nepsilon 2 }'                         | 2    | 4    | 'given twice'
        'transport {\nexpectation { x, y -> x }\nepsilon 2 }'         | 2    | 3    | 'unfinished'
        'readMeasure("absent.csv")'                                   | 2    | 2    | 'absent.csv'
        'transport { from mu to(mu * 2); cost distance; epsilon 1 }'  | 3    | 2    | 'mass'
    }

    def 'a solve that does not converge shows how far it came'() {
        when:
        def outcome = Outcome.ofScript(folder, '''transport {
            from uniform([0, 1]) to measure([0, 1], [0.499, 0.501])
            cost distance; epsilon 0.001; method 'gis'; maxIterations 3
        }''')

        then:
        outcome.code == 4
        outcome.out.contains('out of iterations')
        outcome.err.contains('converge')
    }

    def '--debug adds the stack trace'() {
        expect:
        Outcome.ofScript(folder, 'grid(0, 1, -1)', '--debug').err.contains('at otgis.measure.Support.grid')
    }

    def '--set n=#text gives #value where the default is #usual'() {
        expect:
        Outcome.ofScript(folder, "print param('n', $usual).inspect()", '--set', "n=$text").out == value

        where:
        usual   | text        | value
        '1'     | '1e3'       | '1000'
        '1'     | '0.5'       | '0.5'
        '0.5'   | '2'         | '2.0'
        '0.5'   | '-inf'      | '-Infinity'
        'false' | 'yes'       | 'true'
        "'a'"   | '007'       | "'007'"
        "'a'"   | 'exit(1)=2' | "'exit(1)=2'"
        '[0.5]' | '1, 2'      | '[1.0, 2.0]'
        'null'  | '12'        | '12'
    }

    def 'bad usage is refused before anything runs: #message'() {
        when:
        def outcome = Outcome.ofScript(folder, "n = param('count', 1)\nprintln 'ran'", *flags)

        then:
        outcome.code == 2
        outcome.err.contains(message)
        outcome.out == ''

        where:
        flags                                    | message
        ['--set', 'cuont=2']                     | "did you mean 'count'?"
        ['--set', 'count=two']                   | "takes a number, not 'two'"
        ['--set', 'count']                       | 'NAME=VALUE'
        ['--set', 'count=1', '--set', 'count=2'] | 'twice'
        ['--threads', '0']                       | 'at least 1'
        ['--json', '.']                          | 'folder'
        ['--quite']                              | '--quiet'
    }

    def 'a computed name that is never asked for is refused at the end'() {
        expect:
        Outcome.ofScript(folder, 'param("w${1}", 1)', '--set', 'w1=2').code == 0
        Outcome.ofScript(folder, 'param("w${1}", 1)', '--set', 'w2=2').code == 2
    }

    def 'no output may replace the script'() {
        expect:
        Outcome.ofScript(folder, SOLVE, '--report', folder.resolve('./test.groovy')).code == 2
        Files.readString(folder.resolve('test.groovy')) == SOLVE
    }

    def 'JSON and the report are written, even after a failure'() {
        when:
        def outcome = Outcome.ofScript(
                folder, SOLVE + 'assert false', '--json', "$folder/r.json", '--report', "$folder/r.html")
        def json = new File("$folder/r.json").text

        then:
        outcome.code == 1
        new JsonSlurper().parseText(json) instanceof Map
        json.contains('0.2689414') && json.contains('test.groovy:6')
        new File("$folder/r.html").text.contains('uniform')
    }

    def 'JSON on standard output has it to itself'() {
        when:
        def outcome = Outcome.ofScript(folder, SOLVE + "println 'chatter'", '--json', '-')

        then:
        new JsonSlurper().parseText(outcome.out).exitCode == 0
        outcome.err.contains('chatter')
    }

    def 'a script saved as #encoding with #ending line ends runs the same'() {
        given:
        def text = mark + ['// caf\u00e9', "print 'caf\u00e9'.size()", 'oops'].join(end)
        def file = Files.write(folder.resolve('my script-1.groovy'), text.getBytes(encoding))

        when:
        def outcome = Outcome.of('run', file)

        then:
        outcome.out == '4'
        outcome.err.contains("my script-1.groovy:3: unknown word 'oops'")

        where:
        encoding       | mark     | ending    | end
        'UTF-8'        | '\ufeff' | 'Windows' | '\r\n'
        'UTF-16LE'     | '\ufeff' | 'Windows' | '\r\n'
        'UTF-16BE'     | ''       | 'Unix'    | '\n'
        'windows-1252' | ''       | 'old Mac' | '\r'
    }

    def 'a script finds its folder, and the methods of a script that it evaluates'() {
        given:
        Files.writeString(folder.resolve('helpers.groovy'), 'def half(n) { grid(0, 1 / 2, n) }')

        expect:
        Outcome.ofScript(folder, 'evaluate(new File(scriptDir, "helpers.groovy")); print half(3)[1]').out == '0.25'
    }

    def 'the command line "#line" ends with #code'() {
        when:
        def outcome = Outcome.of([environment: [JAVA_OPTS: null]], *line.tokenize())

        then:
        outcome.code == code
        (code == 0 ? outcome.out : outcome.err).contains(says)

        where:
        line                | code | says
        '--help'            | 0    | 'infeasible'
        'help sweep'        | 0    | '--vary'
        'run --help'        | 0    | '--watch'
        '--version'         | 0    | 'vector'
        'completion'        | 0    | '--report'
        ''                  | 2    | 'Usage'
        'run'               | 2    | 'FILE'
        'swep'              | 2    | 'sweep'
        'a.groovy'          | 2    | 'otgis run a.groovy'
        'run absent.groovy' | 2    | 'absent.groovy'
    }
}
