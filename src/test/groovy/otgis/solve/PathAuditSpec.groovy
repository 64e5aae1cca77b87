package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.solve.paths.PathSolution
import otgis.solve.paths.check.PathAudit
import spock.lang.Specification

class PathAuditSpec extends Specification {
    /** From 0 through the free points -1, 0 and 1 to a law on -2 to 2. The cells of the last step are 5 to a state. */
    PathSolution solution = paths {
        through dirac(0), grid(-1, 1, 3), uniform(-2..2)
        martingale()
        stepCost distance
        stepExpectation(1) { x, y -> abs(y - x) }.equalTo(1)
        epsilon 0.5
    }.solution

    def 'the check does not read the sums and masses of the method'() {
        when:
        solution.dual().masses.each { Arrays.fill(it, Double.NaN) }
        Arrays.fill(solution.dual().sums, Double.NaN)
        def audit = new PathAudit(solution.model(), solution.dual())

        then:
        audit.residual() < 1e-9
        audit.masses(2).every { abs(it - 0.2) < 1e-9 }
        abs(audit.cost() - (1 + 2 * audit.masses(1)[0])) < 1e-8
    }

    def 'the check catches probabilities that #fault'() {
        when: 'the method still holds the sums of the true solution'
        double[] probabilities = solution.dual().listed(date).probabilities
        changes.each { int cell, change -> probabilities[cell] += change }

        then:
        solution.audit().residual() < 1e-9
        new PathAudit(solution.model(), solution.dual()).residual() > 1e-5

        where:
        fault                                  | date | changes
        'keep the martingale but miss the law' | 2    | [6: 1e-3, 7: -2e-3, 8: 1e-3]
        'have a drift'                         | 1    | [0: 1e-3, 2: -1e-3]
        'lose mass'                            | 2    | [7: -1e-3]
    }

    def 'the check catches probabilities that #fault, where no constraint would notice'() {
        given:
        PathSolution free = paths { through dirac(0), grid(-1, 1, 3); stepCost distance; epsilon 0.5 }.solution

        when:
        corrupted.eachWithIndex { value, int cell -> free.dual().listed(1).probabilities[cell] = value }

        then:
        abs(new PathAudit(free.model(), free.dual()).residual() - 0.1) < 1e-12

        where:
        fault                | corrupted
        'do not add up to 1' | [0.3, 0.3, 0.3]
        'are negative'       | [0.6, 0.5, -0.1]
    }
}
