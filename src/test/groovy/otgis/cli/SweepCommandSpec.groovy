package otgis.cli

import java.nio.file.Files
import java.nio.file.Path
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

@Isolated
class SweepCommandSpec extends Specification {
    static final String SCRIPT = '''
        r = transport {
            from uniform([0, 1]) to(uniform([0, 1]) * param('mass', 1))
            cost distance
            epsilon param('epsilon', 1.0)
        }
        println 'chatter'
        [double: 2 * r.cost, label: param('label', 'plain')]
        '''

    @TempDir
    Path folder

    def 'each combination is a row, in order, and a failed run has its status'() {
        when:
        def outcome = sweep(SCRIPT, '--vary', 'mass=1..2', '--vary', 'epsilon=1,0.5,-1', '-o', "$folder/t.csv")
        def rows = new File("$folder/t.csv").readLines()*.split(',')

        then:
        outcome.code == 0
        outcome.out.readLines().size() == 7
        rows[0].join(' ') == 'mass epsilon status cost objective residual iterations seconds double label message'
        rows.tail().collect { it[0..2].join(' ') } ==
                ['1 1 ok', '1 0.5 ok', '1 -1 bad input', '2 1 infeasible', '2 0.5 infeasible', '2 -1 bad input']
        Math.abs((rows[2][3] as double) - 1 / (1 + Math.exp(2))) < 1e-9
        rows[2][8] as double == 2 * (rows[2][3] as double)
    }

    def 'runs share nothing, and the number of jobs changes nothing'() {
        given:
        def script = "class Count { static int runs }\n[runs: ++Count.runs, n: param('n', 0)]"

        expect:
        sweep(script, '--vary', 'n=1..3', '--jobs', jobs).out.readLines()*.tokenize() ==
                [['n', 'status', 'runs', 'n', '2', 'message']] + ['1', '2', '3'].collect { [it, 'ok', '1', it] }

        where:
        jobs << [1, 3]
    }

    def 'text stays text in a spreadsheet'() {
        when:
        sweep(SCRIPT, '--vary', 'label==1+1', '-o', "$folder/t.csv")

        then:
        !(new File("$folder/t.csv").text =~ /(?m)(^|,)"?=/)
        new File("$folder/t.csv").text.contains('=1+1')
    }

    def 'nor does a reader that splits at semicolons find a formula'() {
        when:
        sweep(SCRIPT, '--vary', 'label=x;=1+1;y', '-o', "$folder/t.csv")
        def cells = new File("$folder/t.csv").readLines().collectMany { it.tokenize(';') }

        then:
        cells.any { it.contains('=1+1') }
        cells.findAll { it =~ /^"?=/ } == []
    }

    def 'a message names a few of many parameters'() {
        when:
        def outcome = sweep('500.times { param("p$it", 0) }', '--vary', 'other=1')

        then:
        outcome.code == 2
        outcome.err =~ /p0, p1, .* and \d+ more/
        outcome.err.size() < 300
    }

    def 'a sweep that cannot give a result fails: #message'() {
        when:
        def outcome = sweep(script, *flags)

        then:
        outcome.code == code
        (outcome.err + outcome.out).contains(message)

        where:
        script             | flags                                   | code | message
        SCRIPT             | ['--vary', 'epsilom=1']                 | 2    | "did you mean 'epsilon'?"
        SCRIPT             | ['--vary', 'mass=1,,2']                 | 2    | 'lacks a value'
        SCRIPT             | ['--vary', 'mass=1', '--set', 'mass=2'] | 2    | 'both'
        SCRIPT             | ['--vary', 'mass=1..2000000']           | 2    | 'more than'
        SCRIPT             | []                                      | 2    | '--vary'
        SCRIPT             | ['--vary', 'mass=2,3']                  | 3    | 'infeasible'
        "param('n', 1) +)" | ['--vary', 'n=1']                       | 1    | 'test.groovy:1'
    }

    private Outcome sweep(String script, Object... flags) {
        Outcome.of('sweep', Files.writeString(folder.resolve('test.groovy'), script), *flags)
    }
}
