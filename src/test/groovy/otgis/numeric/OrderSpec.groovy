package otgis.numeric

import spock.lang.Specification

class OrderSpec extends Specification {
    static final Map<String, Closure> KEYS = [
        'even'   : { it.nextDouble() },
        'signed' : { it.nextGaussian() * 10d**it.nextInt(-300, 300) },
        'tied'   : { it.nextInt(3) - 1d },
        'crowded': { it.nextInt(50) == 0 ? 1e9d : 1 + 1e-14 * it.nextDouble() },
    ]

    def '#size #kind keys are sorted as a stable sort of boxed numbers sorts them'() {
        given:
        def random = new Random(size)
        double[] keys = (0..<size).collect { KEYS[kind].call(random) }

        expect:
        Order.rising(keys).toList() == (0..<size).sort(false) { keys[it] }

        where:
        [size, kind] << [[0, 1, 48, 49, 5000], KEYS.keySet()].combinations()
    }

    def 'the greatest #count of some #kind keys come first, with their items'() {
        given:
        def random = new Random(count)
        double[] given = (0..<100).collect { KEYS[kind].call(random) }
        double[] keys = given.clone()
        int[] items = 0..<100

        when:
        Order.selectGreatest(keys, items, 100, count)

        then:
        keys.toList().take(count).sort() == given.toList().sort().takeRight(count)
        items.collect { given[it] } == keys.toList()

        where:
        [count, kind] << [[0, 1, 37, 99, 100], KEYS.keySet()].combinations()
    }

    def 'two nodes share a strong component exactly when each reaches the other, for seed #seed'() {
        given:
        def random = new Random(seed)
        def (tails, heads) = (1..2).collect { random.ints(20 + 3 * seed, 0, 25).toArray() }
        def reached = (0..<25).collect { [it] as Set }
        25.times { reached.each { set -> tails.eachWithIndex { tail, k -> tail in set && set.add(heads[k]) } } }

        when:
        int[] components = StrongComponents.of(25, tails, heads)

        then:
        [0..<25, 0..<25].combinations().every { a, b ->
            (components[a] == components[b]) == (b in reached[a] && a in reached[b])
        }

        where:
        seed << (0..9)
    }
}
