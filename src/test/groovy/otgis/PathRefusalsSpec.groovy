package otgis

import static otgis.dsl.Words.*

import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.result.NotConvergedException
import otgis.result.Status
import spock.lang.Specification

class PathRefusalsSpec extends Specification {
    static final Object SQUARE = product(points(0, 1), points(0, 1))
    static final List FAN = (0..<5).collect { t -> uniform((-t..t).step(2)) }

    def 'no law exists with #name, and the proof names what conflicts'() {
        when:
        paths {
            with words
            epsilon weight
        }

        then:
        InfeasibleException refusal = thrown()
        refusal.conflicts as Set == conflicts as Set
        refusal.message.contains(says)

        where:
        name                | weight | says                | conflicts
        'laws out of order' | 0.1    | 'convex order'      | ['martingale', 'date 1', 'date 2']
        'unequal masses'    | 0.1    | 'must be equal'     | ['date 0', 'date 2']
        'a wide free date'  | 0      | 'the law of date 2' | ['martingale', 'dateExpectation', 'date 2']
        'too short steps'   | 0.1    | 'the allowed steps' | ['the allowed steps', 'date 2']
        'a dead end'        | 0.1    | 'no path'           | ['martingale']
        'a far limit'       | 0.1    | 'lies between'      | ['expectation']
        words << [
                { through FAN[0], FAN[3], FAN[1], FAN[4]; martingale() },
                { through FAN[0], FAN[1], FAN[2] * 2 },
                {
                    through FAN[0], grid(-2, 2, 5), FAN[2], FAN[4]
                    martingale()
                    dateExpectation(1) { x -> x * x }.atLeast(3)
                },
                { through FAN[0], FAN[1], FAN[4]; stepCost { x, y -> Math.abs(y - x) > 1 ? INF : 0 } },
                { through points(5), points(0, 1); martingale() },
                { through FAN; expectation(runningMax) { top, last -> top }.atLeast(5) },
        ]
    }

    def 'bad input is refused with "#says"'() {
        when:
        paths {
            with words
            epsilon 0.1
        }

        then:
        BadInputException refusal = thrown()
        refusal.message.contains(says)

        where:
        says                            | words
        "needs 'through'"               | { martingale() }
        'running statistics'            | { through([grid(0, 1, 100)] * 12); cost { path -> path.max() } }
        'fewer points or dates'         | { through([grid(0, 1, 100000)] * 3); martingale() }
        'a date from 0 to 3, but got 4' | { through FAN; stepExpectation(4) { x, y -> y }.equalTo(0) }
        'an axis from 0 to 0'           | { through FAN; marginal(1, 1, FAN[1]) }
        'no point of that date'         | { through FAN; marginal(1, 0, FAN[2]) }
        'from 0 on date 0 to -1'        | { through FAN; stepCost { x, y -> Math.sqrt(y) } }
        'on the path 0 and -1'          | { through FAN.take(2); cost { path -> Math.sqrt(path[1]) } }
        'is unfinished'                 | { through FAN; dateExpectation(1) { x -> x } }
        'write stepCost'                | { through FAN; cost distance }
        'is for points on the line'     | { through SQUARE, SQUARE; cost(runningMax) { top, last -> top } }
        'points of one dimension'       | { through FAN[0], SQUARE; martingale() }
        'does not apply'                | { through FAN; stepCost distance; martingale(); kernel 'fft' }
        'keep one'                      | { through FAN; martingale(); submartingale() }
    }

    def 'a solve that is cut short says so, with the status #status'() {
        when:
        paths {
            through FAN
            martingale()
            cost(runningMax) { top, last -> top - last }
            epsilon 0
            with words
        }

        then:
        NotConvergedException failure = thrown()
        failure.status == status

        cleanup:
        Thread.interrupted()

        where:
        status                 | words
        Status.ITERATION_LIMIT | { maxIterations 2 }
        Status.INTERRUPTED     | { stopWhen { Thread.currentThread().interrupt(); false } }
    }
}
