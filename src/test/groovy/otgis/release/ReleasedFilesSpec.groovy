package otgis.release

import static otgis.dsl.Words.*

import groovy.json.JsonSlurper
import java.nio.file.Files
import java.nio.file.Path
import otgis.cli.Outcome
import otgis.pricing.Hedge
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

/** What a release saved opens to the last bit, and what it wrote as JSON is still written. */
@Isolated
class ReleasedFilesSpec extends Specification {
    @TempDir
    Path folder

    def 'the measure #file opens whole'() {
        when:
        def measure = file.name.endsWith('.npy') ? readMeasure(file, samples: false) : readMeasure(file)

        then:
        (0..<measure.size).collect { [*measure.support.point(it), measure.weights[it]] } == numbers(saved(file))

        where:
        file << Releases.files('files', /(measure|ring)\..*/)
    }

    def 'the circle of #file comes back as one'() {
        expect:
        readMeasure(file).support == product(grid(0, 1, 3), circle(4))

        where:
        file << Releases.files('files', 'ring.csv')
    }

    def 'the table #file opens whole'() {
        expect:
        readMatrix(file).get2DData()*.toList() == numbers(saved(file))

        where:
        file << Releases.files('files', /(plan|sparse-plan|matrix|points)\..*/)
    }

    def 'the array #file opens whole'() {
        expect:
        readArray(file).toList() == numbers(saved(file))

        where:
        file << Releases.files('files', /array\..*/)
    }

    def 'the hedge #file opens whole'() {
        given:
        def (totals, positions, first, second, deltas) = saved(file)

        when:
        Hedge hedge = readHedge(file)

        then:
        [hedge.above(), hedge.price(), hedge.cash(), hedge.forward()]*.toString() == totals
        hedge.positions().collect { position ->
            def quote = position.quote().with { [root(), expiry(), strike(), it.call(), bid(), ask()] }
            [position.quantity(), position.price(), *quote]*.toString()
        } == positions
        numbersOf([hedge.first(), hedge.second()]) == numbers([first, second])
        hedge.deltas() == numbers(deltas)

        where:
        file << Releases.files('files', /.*hedge\.csv/)
    }

    def 'the hedge over many dates #file opens with its strategy, and pays what it did'() {
        given:
        Map released = saved(file).last()
        def statistics = [statistics: [runningMax, runningMin], grid: [runningAverage]][file.name.takeBefore('-')] ?: []

        when:
        Hedge hedge = readHedge(file)

        then:
        numbersOf(hedge.legs()) == numbers(released.legs)
        hedge.strategy().holdings.collect { [it.date() as double, it.price(), it.forwards(), *it.memory()] } ==
                numbers(released.holdings)
        hedge.strategy().grids == numbers(released.grids)
        Math.abs(hedge.valueAt(numbers(released.path), *statistics) - released.value.toDouble()) < 1e-12

        where:
        file << Releases.files('files', /.*dates-hedge\.csv/)
    }

    def 'the sweep of #journal resumes: its final rows are kept as they were, and the rest are run'() {
        given:
        journal.parentFile.eachFile { Files.copy(it.toPath(), folder.resolve(it.name)) }
        Path table = folder.resolve('table.csv')
        List<String> released = table.readLines('UTF-8')

        and: 'a table that has lost its rows, so that they must come from the journal'
        table.write(released.head() + '\n', 'UTF-8')

        when:
        def outcome = Outcome.of('sweep', folder.resolve('sweep.groovy'), '--each', folder.resolve('runs.csv'),
                '--vary', 'shift=1,2,3', '--set', 'scale=3', '--output', table, '--resume')
        List<String> resumed = table.readLines('UTF-8')

        then:
        outcome.code == 0
        outcome.err.contains('kept 4 of 9 rows')
        resumed[0, 1, 2, 4, 5] == released.take(5)
        resumed[3].contains(',3,ok,9.0,')
        resumed.count { it =~ /^broken,\d,failed,/ } == 3

        where:
        journal << Releases.files('sweeps', /.*\.journal/)
    }

    def 'the script #script ends as it did, and every field of its JSON is still written'() {
        given:
        def released = new JsonSlurper().parse(new File(script.path.replace('.groovy', '.json')), 'UTF-8')

        when:
        def outcome = Outcome.of('run', script, '--quiet', '--json', '-')
        def today = new JsonSlurper().parseText(outcome.out)

        then:
        outcome.code == released.exitCode
        fields(released, '') - fields(today, '') == [] as Set
        ['format', 'version', 'status', 'exitCode', 'parameters', 'script'].findAll { today[it] != released[it] } == []
        today.solves*.subMap('kind', 'status', 'solved') == released.solves*.subMap('kind', 'status', 'solved')

        where:
        script << Releases.files('runs', /.*\.groovy/)
    }

    /** Each field's place and the kind of its value. Solves keep their places; other lists count as one item. */
    private static Set<String> fields(Object value, String place) {
        if (value instanceof Map) {
            return value.collectMany { name, item -> fields(item, "$place/$name") } + "$place: object".toString()
        }
        if (value instanceof List) {
            def items = value.indexed().collectMany { i, item ->
                fields(item, place == '/solves' ? "$place/$i" : "$place/*")
            }
            return items + "$place: list".toString()
        }
        boolean number = value instanceof Number || value in ['Infinity', '-Infinity', 'NaN']
        ["$place: ${number ? 'number' : value?.class?.simpleName}".toString()]
    }

    /** What the release held in memory when it saved the file, as text. */
    private static List saved(File file) {
        new JsonSlurper().parse(new File(file.parentFile, 'values.json'))[file.name.takeBefore('.')]
    }

    private static List numbersOf(List<Hedge.Leg> legs) {
        legs.collect { [[it.forward(), it.discount()], it.prices(), it.payoffs()] }
    }

    private static List numbers(List texts) {
        texts.collectNested { it.toDouble() }
    }
}
