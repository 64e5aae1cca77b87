package otgis.numeric

import spock.lang.Specification

class CallGapsSpec extends Specification {
    static CallGaps gaps(Map<Number, Number> source, Map<Number, Number> target) {
        CallGaps.of(*[source.keySet(), source.values(), target.keySet(), target.values()].collect { it as double[] })
    }

    def 'the gaps are those of the prices per unit of mass, at the points that have mass'() {
        when:
        def found = gaps([1: 2, 7: 0], [4: 1, 0: 3])

        then:
        found.strikes() == [0, 1, 4] as double[]
        found.calls() == [0, 0.75, 0] as double[]
        found.puts() == [0, 0.75, 0] as double[]
    }

    def 'the mean gap is the mean of the target less that of the source'() {
        expect:
        gaps([1: 1, 2: 1], [0: 1, 8: 1]).meanGap() == 2.5d
    }

    def 'the curves touch between two parts that spread separately'() {
        expect:
        gaps([1: 1, 5: 1], [0: 1, 2: 1, 4: 1, 6: 1]).touchingPoints() == [0, 2, 4, 6] as double[]
    }

    def 'a gap in a tail of mass 1e-200 is no touch'() {
        expect:
        gaps([0: 1], [(-2): 1e-200, (-1): 1, 1: 1, 2: 1e-200]).touchingPoints() == [-2, 2] as double[]
    }
}
