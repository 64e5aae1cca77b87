package otgis.numeric

import otgis.error.BadInputException
import spock.lang.Specification

class TextSpec extends Specification {
    def '#value is written #full, or roughly #rough'() {
        expect:
        Text.number(value) == full
        Text.rough(value) == rough

        where:
        value                    || full           | rough
        -0.0d                    || '0'            | '0'
        0.1d + 0.2d              || '0.3'          | '0.3'
        Math.PI                  || '3.141592654'  | '3.14'
        1048576d                 || '1048576'      | '1050000'
        -1.2345e-7d              || '-1.2345e-7'   | '-1.23e-7'
        9.9999e299d              || '9.9999e299'   | '1e300'
        Double.NEGATIVE_INFINITY || '-INF'         | '-INF'
    }

    def 'lists and points read as in a sentence'() {
        expect:
        [['a'], ['a', 'b'], ['a', 'b', 'c']].collect { Text.list(it) } == ['a', 'a and b', 'a, b and c']
        Text.point([0.5] as double[]) == '0.5'
        Text.point([0.5, -2] as double[]) == '(0.5, -2)'
    }

    def 'work that cannot fit is refused with the memory needed and the ways out'() {
        when:
        Memory.require(7e12, 'the plan', 'Use a coarser grid')

        then:
        def refusal = thrown(BadInputException)
        refusal.message.startsWith('the plan is too large: it needs about 7000 GB')
        refusal.message.contains('Use a coarser grid, or give Java more memory')
    }
}
