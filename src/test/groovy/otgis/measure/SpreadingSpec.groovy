package otgis.measure

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.BadInputException
import spock.lang.Specification

class SpreadingSpec extends Specification {
    def "a spread lognormal keeps its mean, Black's call price and convex order"() {
        when:
        def (mu, nu) = [0.2d, 0.21d].collect { lognormal(-it * it / 2, it).spreadOn(grid(0, 8, 33)) }

        then:
        abs(mu.mean - 1) < 1e-13
        abs(mu.expectation { s -> max(s - 1, 0) } - 0.079655674554) < 1e-11
        convexOrder(mu, nu)
    }

    def '#law keeps the mean #wanted on an uneven grid in any order'() {
        expect:
        abs(law.spreadOn([9, -7, 0.1, 0.5, 0.5, -1]).mean - wanted) < 1e-13

        where:
        law                                               | wanted
        normal(0.3, 1e-9)                                 | 0.3
        vonMises(0.3, 2)                                  | 0.3
        mixture([normal(0, 0.5), normal(1, 0.1)], [3, 1]) | 0.25
        measure([0.2, 3], [4, 1])                         | 0.76
    }

    def 'mass beyond the ends goes to them, with a note'() {
        given:
        def notes = []

        when:
        def spread = uniform([-3, 0.25]).spreadOn(grid(0, 1, 2)) { notes << it }

        then:
        spread.weights == [0.875, 0.125] as double[]
        notes.size() == 1 && notes[0].contains('0.5 beyond')
    }

    def 'a normal with a covariance matrix has those moments, under #word'() {
        given:
        def side = grid(-3, 3, 41)

        when:
        Measure law = normal([0.1, -0.2], [[0.09, -0.06], [-0.06, 0.16]])."$word"(product(side, side))

        then:
        abs(law.mean(1) + 0.2) < 1e-9
        abs(law.expectation { x, y -> (x - 0.1) * (y + 0.2) } + 0.06) < 1e-9
        abs(law.variance(0) - 0.09 - added) < 1e-9

        where:
        word       | added
        'on'       | 0
        'spreadOn' | 0.15 * 0.15 / 6
    }

    def 'a product of measures multiplies their weights, with the last varying fastest'() {
        expect:
        product(measure([0, 1], [1, 2]), measure([5, 6], [3, 4])) == measure(product([0, 1], [5, 6]), [3, 4, 6, 8])
    }

    def 'bad input is refused: #message'() {
        when:
        action()

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(message)

        where:
        action                                        | message
        ({ normal([0, 0], [[1, 2], [2, 1]]) })        | 'positive definite'
        ({ normal([0, 0], [[1, 0.5], [0, 1]]) })      | 'symmetric'
        ({ normal([0, 0, 0], [[1, 0], [0, 1]]) })     | 'must be 3 x 3'
        ({ normal(0, 1).spreadOn(circle(8)) })        | 'a circle does not have'
        ({ dirac(0, 0).spreadOn([[0, 0], [1, 1]]) })  | 'a cloud'
        ({ dirac(0, 0).spreadOn(grid(0, 1, 3)) })     | 'as many coordinates'
    }
}
