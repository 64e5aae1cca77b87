package otgis.solve

import otgis.testing.OtherJvm
import spock.lang.Specification

class OtherJvmSpec extends Specification {
    static final String VECTORS = '--add-modules=jdk.incubator.vector'

    def 'the scalar loops give the same answers, with the options #options'() {
        when:
        def there = OtherJvm.answers(options, ['loops', 'martingale', 'exact', 'fft'])

        then:
        there.remove('loops').startsWith('scalar')
        there.collect { name, answer -> Math.abs(costIn(answer) - costIn(OtherJvm.answer(name))) }.max() < 1e-8

        where:
        options << [[], [VECTORS, '-Dotgis.vectors=false'], [VECTORS, '-XX:TieredStopAtLevel=1']]
    }

    def 'in a small heap, what does not fit goes to the lazy kernel or is refused with the ways out'() {
        given:
        def tooLarge = ['dense clouds', 'exact martingale', 'over 2^31 cells']

        when:
        def there = OtherJvm.answers([VECTORS, '-Xmx48m'], ['clouds', 'exact clouds'] + tooLarge)

        then:
        there.clouds.startsWith('lazy')
        Math.abs(costIn(there.clouds) - costIn(OtherJvm.answer('clouds'))) < 1e-8
        costIn(there['exact clouds']) == costIn(OtherJvm.answer('exact clouds'))
        tooLarge.every { there[it] =~ /too large: it needs .* [MG]B .*Use fewer points/ }
    }

    def 'moments on a long grid and a conic lift need no matrix, which a small heap could not hold'() {
        when:
        def there = OtherJvm.answers([VECTORS, '-Xmx48m'], ['moments', 'conic'])

        then: 'a point moves by 0.1 and spreads with variance epsilon / 2'
        Math.abs(costIn(there.moments) - (0.1 * 0.1 + 0.002 / 2)) < 1e-7
        Math.abs(costIn(there.conic) - costIn(OtherJvm.answer('conic'))) < 1e-8
    }

    private static double costIn(String answer) {
        answer.split(' ').last() as double
    }
}
