package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.BadInputException
import otgis.measure.Measure
import spock.lang.Specification

class BadInputSpec extends Specification {
    static final Measure TWO = uniform([0, 1])

    def 'a cost or an epsilon that cannot be used is refused: #says'() {
        when:
        transport { from TWO to TWO; delegate.with(words) }

        then:
        def refusal = thrown(BadInputException)
        refusal.message =~ says

        where:
        words                                         | says
        ({ cost distance })                           | /needs 'epsilon'/
        ({ epsilon 1 })                               | /needs 'cost'/
        ({ cost distance; epsilon(-1) })              | /epsilon must be 0 or positive, but is -1/
        ({ cost distance; epsilon Double.NaN })       | /epsilon.*NaN/
        ({ cost { x, y -> sqrt(y - x) }; epsilon 1 }) | /NaN.* from 1 to 0/
        ({ cost([[0, -INF], [1, 0]]); epsilon 1 })    | /the cost is .* from 0 to 1/
        ({ cost([[0, 1, 2], [1, 0, 2]]); epsilon 1 }) | /row 0 has 3 entries/
        ({ cost distance; epsilon 0; method 'gis' })  | /positive epsilon; method 'auto'/
        ({ cost distance; epsilon 0; relaxTarget 1 }) | /not linear.*positive epsilon/
    }

    def 'a word that cannot be used is refused, never dropped: #says'() {
        when:
        transport { from TWO to circle(4); cost { x, y -> x * y }; epsilon 1; delegate.with(words) }

        then:
        def refusal = thrown(BadInputException)
        refusal.message =~ says

        where:
        words                                                    | says
        ({ epsilon 2 })                                          | /'epsilon' is given twice/
        ({ from TWO })                                           | /'from' is given twice/
        ({ mean 0; mean 1 })                                     | /'mean' is given twice/
        ({ martingale(); martingale() })                         | /twice/
        ({ targetExpectation { y -> y } })                       | /unfinished/
        ({ targetExpectation { y -> y }.between(1, 0) })         | /the lower one first/
        ({ targetExpectation { y -> y }.atLeast(0).atMost(1) })  | /between\(low, high\)/
        ({ sourceExpectation { x -> log(x) }.atMost(1) })        | /at the source point 0/
        ({ variance 1 })                                         | /known mean/
        ({ mean 0, 1 })                                          | /one number for each/
        ({ relaxTarget 1 })                                      | /needs a measure/
        ({ partial 0 })                                          | /partial must be positive/
        ({ tolerance 0 })                                        | /tolerance must be positive/
        ({ method 'simplex' })                                   | /no method 'simplex'.*'gis'/
        ({ circularVarianceAtLeast 0.5; method 'gis' })          | /method 'auto' solves it/
    }

    def 'the other problems refuse what they cannot use: #says'() {
        when:
        problem()

        then:
        def refusal = thrown(BadInputException)
        refusal.message =~ says

        where:
        [says, problem] << [
            [/no mass/, { transport { from measure([0, 1], [0, 0]) to TWO; cost distance; epsilon 1 } }],
            [/source has 2 and the target 1/, { transport { from dirac(0, 0) to TWO; cost distance; epsilon 1 } }],
            [/'fft' does not apply/, {
                transport { from uniform([0, 1, 3.3]) to TWO; cost distance; epsilon 1; kernel 'fft' }
            }],
            [/3 columns, but the prior has 2/, { projection { prior([1, 1]); constraint([[1, 2, 3]], [2]) } }],
            [/cannot be a matrix/, { weakTransport { from TWO to TWO; cost([[0, 1], [1, 0]]); epsilon 1 } }],
            [/convex in its second/, { weakTransport { from dirac(0) to TWO; cost { x, m -> -m * m }; epsilon 1 } }],
            [/cannot be negative/, { barycenter { of([TWO, TWO], [2, -1]); on([0, 1]); cost distance; epsilon 1 } }],
            [/method 'auto' can/, {
                barycenter { of([TWO], [1]); on([0, 1]); cost distance; epsilon 1; debiased(); method 'gis' }
            }],
        ]
    }
}
