package otgis.report

import static otgis.report.Samples.constraint
import static otgis.report.Samples.result

import groovy.json.JsonSlurper
import java.nio.file.Files
import java.nio.file.Path
import javax.imageio.ImageIO
import otgis.error.InfeasibleException
import otgis.result.Status
import spock.lang.Specification
import spock.lang.TempDir

class ReportSpec extends Specification {
    private static final String HOSTILE = '"><script>alert(\'\u00e9\')</script>&amp;\033'

    @TempDir
    Path folder

    def 'the JSON names its format, and holds every solve at full precision'() {
        given:
        Report report = new Report('a.groovy').script('x = 1').environment('1.2', 'scalar')

        when:
        Map run = json(report.add(result()).add(result(cost: Math.PI)))

        then:
        run.subMap('format', 'version', 'otgis', 'title', 'status', 'exitCode', 'error', 'script') == [
            format: 'otgis-run', version: 1, otgis: '1.2', title: 'a.groovy', status: 'done', exitCode: 0, error: null,
            script: 'x = 1',
        ]
        run.solves*.cost*.doubleValue() == [1 / 3d, Math.PI]
        with(run.solves[0]) {
            target.weights*.doubleValue() == Samples.RIGHT.weights.toList()
            target.coordinates[0]*.doubleValue() == Samples.LINE.points.toList()
            constraints[1].subMap('name', 'violation', 'multiplier') ==
                    [name: 'drift', violation: 2.5e-13, multiplier: -1.75]
            history.iteration == [1, 2, 3]
        }
    }

    def 'numbers that JSON lacks are strings'() {
        when:
        Map solve = json(new Report('').add(result(upperBound: Double.POSITIVE_INFINITY))).solves[0]

        then:
        solve.upperBound == 'Infinity'
        solve.potentials.source == ['-Infinity', 1]
    }

    def 'a failed run keeps its solves and says why it ended'() {
        given:
        Report report = new Report('')
                .add(result(status: Status.ITERATION_LIMIT))
                .failed(3, 'a.groovy:4: no plan <exists>', new InfeasibleException('no plan', ['mean', 'variance']))

        when:
        Map run = json(report)

        then:
        run.status == 'infeasible'
        run.error == [message: 'a.groovy:4: no plan <exists>', conflicts: ['mean', 'variance']]
        run.solves[0].subMap('status', 'solved') == [status: 'iteration_limit', solved: false]
        html(report).contains('a.groovy:4: no plan &lt;exists&gt;')
    }

    def 'parameters keep their types'() {
        given:
        Map given = [n: 3, e: 0.1, f: 0.5f, on: true, none: null, name: HOSTILE]
        Map others = [list: 1..2, array: [1.5] as double[], file: folder]

        expect:
        json(new Report('').parameters(given + others)).parameters ==
                given + [list: [1, 2], array: [1.5], file: folder.toString()]
    }

    def 'price bounds carry both hedges'() {
        given:
        Report report = new Report('').add(Samples.priceBounds())

        when:
        Map solve = json(report).solves[0]
        String page = html(report)

        then:
        [solve.lower, solve.upper, solve.forwards] == [2.5, 7.5, [100, 101]]
        solve.expiries == ['2030-03-15', '2030-06-21']
        solve.superHedge.positions.size() == 30
        solve.subHedge.positions[1] ==
                [root: '', expiry: '2030-03-15', strike: 91, type: 'call', bid: 1, ask: 1.5, quantity: 1, price: 1.5]
        page.contains('2030-03-15 119 call')
        page.findAll(/alt="([^:"]*)/) { it[1] }.takeRight(4) == ['sub-hedge', 'sub-hedge', 'super-hedge', 'super-hedge']
    }

    def 'the manual names every field of the JSON'() {
        given:
        String manual = Files.readString(Path.of('src/docs/output.md'))
        Report report = new Report('').add(result()).add(Samples.priceBounds()).failed(1, '', null)

        expect:
        fieldsOf(json(report)).findAll { !manual.contains("`$it`") } == []
    }

    def 'the page holds the script, the numbers and its own pictures'() {
        when:
        String page = html(new Report('a.groovy').script('x = 1\r\ny = 2').parameters(n: [1, 2] as int[]).add(result()))
        List<String> addresses = page.findAll(/(?:src|href)="([^"]*)"/) { it[1] }

        then:
        page.contains('<span>x = 1</span>\n<span>y = 2</span>')
        page.contains('<dt>n</dt><dd>[1, 2]</dd>')
        page.contains('<dt>cost</dt><dd>0.3333333333</dd>')
        page.findAll(/alt="([^"]*)"/) { it[1] } == ['marginals: source and target', 'plan', 'convergence']
        addresses.collect { (it - 'data:image/png;base64,').decodeBase64() }
                .collect { ImageIO.read(new ByteArrayInputStream(it)).width } == [960, 960, 960]
        !(page =~ /https?:|url\(|<link|<script/)
    }

    def 'whatever a user wrote stays text'() {
        given:
        Report report = new Report(HOSTILE)
                .script(HOSTILE)
                .parameters((HOSTILE): HOSTILE)
                .add(result(constraints: [constraint(name: HOSTILE)], notes: [HOSTILE]))
                .failed(1, HOSTILE, null)

        when:
        String page = html(report)

        then:
        !page.contains('<script') && !page.contains('\033')
        page.count('&quot;&gt;&lt;script&gt;alert(&#39;\u00e9&#39;)&lt;/script&gt;&amp;amp;\\u001b') == 8
        json(report).solves[0].constraints[0].name == HOSTILE
    }

    def 'of many solves all are listed, and the page says which have pictures'() {
        given:
        Report report = new Report('')
        40.times { report.add(result(status: Status.TIME_LIMIT)) }

        when:
        String page = html(report)

        then:
        page.count('<h2 id="solve-') == 40
        page.count('<img') == 12
        page.contains('The first 10 solves and the last 2 have pictures.')
    }

    private Map json(Report report) {
        Path file = folder.resolve('run.json')
        report.saveJson(file)
        new JsonSlurper().parseText(Files.readString(file))
    }

    private String html(Report report) {
        Path file = folder.resolve('run.html')
        report.saveHtml(file)
        Files.readString(file)
    }

    private static List<String> fieldsOf(Object value) {
        if (value instanceof Map) {
            return value.collectMany { name, inner -> [name] + fieldsOf(inner) }.unique()
        }
        value instanceof List ? value.collectMany { fieldsOf(it) } : []
    }
}
