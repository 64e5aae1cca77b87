package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import spock.lang.Specification

class KernelChoiceSpec extends Specification {
    def 'on #support every kernel gives the dense answer at epsilon #e'() {
        given:
        def bump = { centre, p -> exp(-8 * [p].flatten().sum { (it - centre) * (it - centre) }) }
        def (mu, nu) = [0.2, 0.7].collect { centre -> density(support) { p -> bump(centre, p) } }

        when:
        def results = ['dense', 'auto', 'lazy', *ways].collect { way ->
            [
                transport { from mu to nu; cost price; epsilon e; kernel way },
                transport { from mu to nu * 2; relaxTarget 1; cost price; epsilon e; kernel way },
                barycenter { of([mu, nu], [0.3, 0.7]); on support; cost price; epsilon e; kernel way },
            ]
        }

        then:
        results.drop(2)*.first()*.kernel == ['lazy', *ways]
        results.transpose().collect { same -> same*.cost.max() - same*.cost.min() }.max() < 1e-7

        where:
        support                                | price           | e     | ways
        grid(0, 1, 53)                         | squaredDistance | 1e-4  | ['fft', 'separable']
        grid(0, 1, 53)                         | distance        | 0.005 | ['fft']
        circle(37)                             | squaredDistance | 0.01  | ['fft']
        product(grid(0, 1, 7), grid(-1, 1, 5)) | squaredDistance | 0.003 | ['fft', 'separable']
        product(circle(6), circle(7))          | distance        | 0.1   | ['fft']
    }

    def 'a martingale is the same whether or not its matrix is stored, under #name'() {
        when:
        def (dense, lazy) = ['dense', 'lazy'].collect { way ->
            transport {
                from uniform([-0.4, 0.1, 0.3]) to uniform(grid(-1, 1, 9))
                cost { x, y -> exp(y - x) }; martingale(); epsilon 0.1; kernel way; method name
            }
        }

        then:
        abs(dense.cost - lazy.cost) < 1e-8

        where:
        name << ['auto', 'gis', 'stacked']
    }
}
