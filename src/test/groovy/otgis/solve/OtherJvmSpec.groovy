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
        options << [[], [VECTORS, '-Dotgis.vectors=false']]
    }

    def 'in a small heap, what does not fit goes to the lazy kernel or is refused with the ways out'() {
        given:
        def tooLarge = ['dense clouds', 'exact clouds', 'over 2^31 cells']

        when:
        def there = OtherJvm.answers([VECTORS, '-Xmx48m'], ['clouds'] + tooLarge)

        then:
        there.clouds.startsWith('lazy')
        Math.abs(costIn(there.clouds) - costIn(OtherJvm.answer('clouds'))) < 1e-8
        tooLarge.every { there[it] =~ /too large: it needs .* [MG]B .*Use fewer points/ }
    }

    private static double costIn(String answer) {
        answer.split(' ').last() as double
    }
}
