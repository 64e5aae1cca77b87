package otgis.cli

import java.nio.file.Files
import java.nio.file.Path
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

@Isolated
class SweepEachSpec extends Specification {
    static final String SCRIPT = '''[got: "${param('name', 'usual')}/${param('x', 7.0)}/${param('n', 0)}"]'''

    @TempDir
    Path folder

    def 'each row is a run, with every combination of --vary'() {
        when:
        def outcome = sweep('name,x\nb,1\na,2.5\n', '--vary', 'n=1..2')

        then:
        outcome.code == 0
        outcome.out == '''name,x,n,status,got,message
            b,1,1,ok,b/1.0/1,
            b,1,2,ok,b/1.0/2,
            a,2.5,1,ok,a/2.5/1,
            a,2.5,2,ok,a/2.5/2,
            '''.replace(' ', '')
    }

    def 'it reads #kind'() {
        expect:
        sweep(table).out.findAll('[^,"\n]*/[^,]*/0') == got

        where:
        kind                     | table                                  | got
        'text alone'             | 'name\nday 1.csv\nTotal\n'             | ['day 1.csv/7.0/0', 'Total/7.0/0']
        'decimal commas'         | 'name;x\na;0,5\nb;1.000,25\n'          | ['a/0.5/0', 'b/1000.25/0']
        'one column of those'    | 'x\n0,5\n0,25\n'                       | ['usual/0.5/0', 'usual/0.25/0']
        'empty cells as default' | 'name,x\na,\n,2\n'                     | ['a/7.0/0', 'usual/2.0/0']
        'the same by semicolons' | 'name;x\na;\nb;\n'                     | ['a/7.0/0', 'b/7.0/0']
        'a title and a comment'  | '\uFEFFMy book\n\nname,x\n# old\na,5%' | ['a/0.05/0']
        "pandas' row numbers"    | ',name\n0,a\n1,b\n'                    | ['a/7.0/0', 'b/7.0/0']
        'units and a total'      | 'name,x\n-,(m)\na,2\nTotal,2\n'        | ['a/2.0/0']
        'JSON'                   | '[{"name": "a", "x": 1.5}]'            | ['a/1.5/0']
    }

    def 'codes and formulas stay text, for the script and in the table'() {
        expect:
        sweep('name,x\n007,1\n12345E678,1\n=1+1,1\n"$(a) ""b""",1\n').out.readLines().tail() == [
                '007,1,ok,007/1.0/0,',
                '12345E678,1,ok,12345E678/1.0/0,',
                "'=1+1,1,ok,'=1+1/1.0/0,",
                '"$(a) ""b""",1,ok,"$(a) ""b""/1.0/0",']
    }

    def 'it refuses: #message'() {
        when:
        def outcome = sweep(table, *flags)

        then:
        outcome.code == 2
        outcome.err.contains(message)

        where:
        table                | flags             | message
        'nmae,x\na,1\n'      | []                | "did you mean 'name'?"
        'name,x\n'           | []                | 'no rows under its header'
        'x,x\n1,2\n'         | []                | "line 1, column 2 'x': each column needs"
        'name,x\na,1\nb\n'   | []                | "line 3, column 2 'x': the row ends here"
        'name,x\na,1\nb,2,3' | []                | 'line 3, column 3: this row has 3 cells'
        'name;x\na;1.250\n'  | []                | 'may be 1.25 or 1250.0. Write it with no thousands mark'
        'x\n1\n'             | ['--vary', 'x=1'] | 'both --each and --vary'
        'x\n1\n'             | ['--set', 'x=1']  | 'both --set and --each'
        'x\n1\n'             | ['--resume']      | '--resume needs the file'
    }

    def 'the output does not replace the table of runs'() {
        given:
        def runs = Files.writeString(folder.resolve('runs.csv'), 'x\n1\n')

        expect:
        Outcome.of('sweep', script(), '--each', runs, '-o', runs).err.contains('would overwrite the table of --each')
        runs.text == 'x\n1\n'
    }

    def 'the back-test example sweeps the chains that it makes up'() {
        given:
        def chains = folder.resolve('chains')
        def example = ['scripts/backtest.groovy', '--set', "folder=$chains"]
        assert Outcome.of('run', *example, '--set', 'days=2').code == 0

        when:
        def outcome = Outcome.of('sweep', *example, '--each', chains.resolve('runs.csv'), '-o', '-')
        def rows = outcome.out.readLines().tail()*.split(',')

        then:
        rows.collect { "${it[0]} ${it[1]} ${it[3]}" } == ['2030-01-02', '2030-01-03'].collectMany { day ->
            ["$day straddle ok", "$day call ok"]
        }

        and: "the first straddle's bounds hold its price in the market that made the quotes"
        double price = 100 * 0.2 * Math.sqrt(182 / 365) * Math.sqrt(2 / Math.PI)
        Double.parseDouble(rows[0][4]) < price
        Double.parseDouble(rows[0][5]) > price
    }

    private Path script() {
        Files.writeString(folder.resolve('test.groovy'), SCRIPT)
    }

    private Outcome sweep(String table, Object... flags) {
        def runs = Files.writeString(folder.resolve('runs.csv'), table)
        Outcome.of('sweep', script(), '--each', runs, '-o', '-', *flags)
    }
}
