package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.BadInputException
import otgis.measure.Measure
import spock.lang.Specification

class SlicedSpec extends Specification {
    static final Measure FIRST = cloud(20, 1)
    static final Measure SECOND = cloud(33, 2)

    /** In space the projection of a unit vector is even on [-1, 1]. */
    def 'a shift of length 3 in space has the mean and the spread of #named that the sphere gives'() {
        when:
        def r = slicedTransport { from FIRST to FIRST.shift([2, 1, -2]); cost named; directions 4000 }

        then:
        abs(r.cost - 2 * mean) < 3 * r.standardError
        abs(r.standardError * sqrt(4000) / (2 * deviation) - 1) < 0.05

        where:
        named           | mean | deviation
        squaredDistance | 3    | 9 * sqrt(4 / 45)
        distance        | 1.5  | 3 / sqrt(12)
    }

    def 'each direction has the cost that the network simplex finds, on any number of threads'() {
        when:
        def sorted = slicedTransport { from FIRST to SECOND; cost squaredDistance; threads 4 }
        def solved = slicedTransport { from FIRST to SECOND; cost { x, y -> (x - y)**2 }; directions 5; threads 1 }

        then:
        (0..<5).every { abs(sorted.costs[it] - solved.costs[it]) < 1e-12 }
        sorted.costs == slicedTransport { from FIRST to SECOND; cost squaredDistance; threads 1 }.costs
    }

    def 'on the line it is the transport itself'() {
        when:
        def r = slicedTransport { from uniform([0, 1]) to uniform([5, 2]); cost squaredDistance }

        then:
        r.cost == 10
        r.standardError == 0
    }

    def 'it refuses #message'() {
        when:
        slicedTransport(words)

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(message)

        where:
        message          | words
        'cosineDistance' | { from FIRST to SECOND; cost cosineDistance }
        'one dimension'  | { from FIRST to dirac(0) * 2; cost distance }
        'a circle'       | { from uniform(circle(3)) to uniform(circle(4)); cost distance }
    }

    def 'the standard error scales with costs of #size squared'() {
        when:
        def (plain, scaled) = [1, size].collect { length ->
            slicedTransport { from dirac(0, 0) to dirac(length, 0); cost squaredDistance; directions 10 }.standardError
        }

        then:
        abs(scaled / size / size / plain - 1) < 1e-12

        where:
        size << [1e-100d, 1e100d]
    }

    private static Measure cloud(int count, long seed) {
        def random = new Random(seed)
        def places = (1..count).collect { (1..3).collect { random.nextGaussian() } }
        measure(places, (1..count).collect { random.nextDouble() }).normalized() * 2
    }
}
