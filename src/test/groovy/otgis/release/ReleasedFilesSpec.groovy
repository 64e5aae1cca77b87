package otgis.release

import static otgis.dsl.Words.*

import groovy.json.JsonSlurper
import otgis.cli.Outcome
import otgis.pricing.Hedge
import spock.lang.Specification

/** What a release saved opens to the last bit, and what it wrote as JSON is still written. */
class ReleasedFilesSpec extends Specification {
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
        file << Releases.files('files', /(plan|matrix|points)\..*/)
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
        [hedge.first(), hedge.second()].collect { [[it.forward(), it.discount()], it.prices(), it.payoffs()] } ==
                numbers([first, second])
        hedge.deltas() == numbers(deltas)

        where:
        file << Releases.files('files', /.*hedge\.csv/)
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

    private static List numbers(List texts) {
        texts.collectNested { it.toDouble() }
    }
}
