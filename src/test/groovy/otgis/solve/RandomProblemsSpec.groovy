package otgis.solve

import org.spockframework.runtime.model.parallel.ExecutionMode
import otgis.testing.Dice
import otgis.testing.Judge
import otgis.testing.RandomTransport
import otgis.testing.Trial
import spock.lang.Execution
import spock.lang.Specification

/** For a longer run: mvn test -Dtest=RandomProblemsSpec -Dotgis.problems=5000 */
@Execution(ExecutionMode.CONCURRENT)
class RandomProblemsSpec extends Specification {
    def 'every random problem ends in a checked answer, a proof of infeasibility or, for scaling, a plain stop'() {
        given:
        int count = System.getProperty('otgis.problems', '300').toInteger()
        def outcomes = new TreeMap<Trial.Outcome, Integer>()
        def failures = []

        when:
        count.times { seed ->
            try {
                outcomes.merge(new Trial(seed).run(), 1, Integer::sum)
            } catch (AssertionError failure) {
                failures << failure.message
            }
        }
        println "$count random problems: $outcomes, ${failures.size()} failed"

        then:
        failures == []
        outcomes[Trial.Outcome.SOLVED] > count / 2
    }

    def 'so does every one with the focus #focus'() {
        given:
        int count = System.getProperty('otgis.' + focus.name().toLowerCase(), "$usual").toInteger()

        when:
        def outcomes = (0..<count).countBy { new Trial(it, focus).run() }
        println "$count random problems with the focus $focus: $outcomes"

        then: 'nearly half of the partial problems are infeasible by design'
        outcomes[Trial.Outcome.SOLVED] > count / (focus == Trial.Focus.PARTIAL ? 3 : 2)

        where:
        focus                     | usual
        Trial.Focus.EXACT         | 80
        Trial.Focus.WORKING_SET   | 12
        Trial.Focus.LOPSIDED      | 12
        Trial.Focus.MANY_MEASURES | 20
        Trial.Focus.ALL_WORDS     | 200
        Trial.Focus.PARTIAL       | 200
        Trial.Focus.FAR_SITES     | 60
        Trial.Focus.SOFT_MASSES   | 100
    }

    def 'a rare one that needs #what ends as it should'() {
        expect:
        new Trial(seed, focus).run() == outcome

        where:
        what                               | seed  | focus                   | outcome
        'a long ray for its proof'         | 42    | Trial.Focus.LOPSIDED    | Trial.Outcome.PROVED_INFEASIBLE
        'a multiplier to land on 0'        | 20674 | Trial.Focus.PARTIAL     | Trial.Outcome.SOLVED
        'a gap relative to its penalty'    | 634   | Trial.Focus.SOFT_MASSES | Trial.Outcome.SOLVED
        'its price taken off the cost'     | 466   | Trial.Focus.SOFT_MASSES | Trial.Outcome.SOLVED
    }

    def 'epsilon 0 finds the optimum that ojAlgo finds, for seed #seed'() {
        given:
        def problem = new RandomTransport(new Dice(seed, false), true, seed >= 1000)
        def judge = new Judge(problem)

        when:
        def r = problem.builder.epsilon(0).solve()
        def plan = Judge.cells(r.plan)

        then:
        judge.residual(plan) < 2e-9
        Math.abs(judge.objective(plan, 0) - judge.optimum().asDouble) < 2e-8 * judge.costRange()
        r.upperBound - r.lowerBound <= 1e-8 * judge.costRange()

        where:
        seed << (0..<40) + (1000..<1040)
    }

    def 'a random mix of constraints meets the optimality conditions, for seed #seed'() {
        given:
        def problem = new RandomTransport(new Dice(seed, false), false, seed >= 1000)
        def judge = new Judge(problem)
        double smoothing = judge.costRange() * [0.1, 0.5, 3][seed % 3]

        when:
        def plan = Judge.cells(problem.builder.epsilon(smoothing).tolerance(1e-11).solve().plan)

        then:
        judge.residual(plan) < 1e-10
        judge.optimalityGap(plan, smoothing) < 1e-6 * judge.costRange() * plan.sum { it.sum() }

        where:
        seed << (100..<160) + (1100..<1160)
    }
}
