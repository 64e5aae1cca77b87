package otgis.report

import static otgis.report.Samples.constraint
import static otgis.report.Samples.result

import otgis.measure.Measure
import otgis.measure.Support
import otgis.result.DivergenceResult
import otgis.result.ProjectionResult
import otgis.result.Result
import otgis.result.Status
import otgis.result.WeakResult
import spock.lang.Specification

class DiagnosisSpec extends Specification {
    def 'the diagnosis is short and aligned'() {
        expect:
        Diagnosis.plain(result(notes: ['The masses count as equal.']), 'vector, 8 lanes') == '''\
            transport
              status      converged, residual 1e-12
              method      newton, dense kernel; loops: vector, 8 lanes
              size        40 x 40, epsilon 0.5
              cost        0.3333333333
              objective   -2.25
              bounds      [0.25, 0.375] on the optimum at epsilon 0
              steps       3
              time        0.375 s

              constraint  requirement    value  violation  multiplier
              source      = the measure      1          0
              drift       <= 0.5           0.5    2.5e-13       -1.75

              note: The masses count as equal.
            '''.stripIndent(true)
    }

    def 'each kind of result shows its own headline: #line'() {
        expect:
        Diagnosis.plain(solved, '').readLines()*.replaceAll(' +', ' ').contains(' ' + line)

        where:
        solved                                 | line
        result(DivergenceResult, value: 0.75d) | 'value 0.75'
        result(WeakResult, relaxedCost: 0.5d)  | 'relaxed cost 0.5'
        result([:], ProjectionResult)          | 'cost 0.3333333333 (KL from the prior)'
        result(status: Status.TIME_LIMIT)      | 'status out of time, residual 1e-12'
        Samples.priceBounds()                  | 'lower 2.5'
        Samples.priceBounds()                  | 'upper 7.5'
        Samples.priceBounds()                  | 'forwards 100 and 101'
        Samples.priceBounds()                  | 'discounts 0.99 and 0.98'
        Samples.priceBounds()                  | 'super-hedge: price 7.5, cash 0.25, forward -1, 30 options'
        Samples.priceBounds()                  | '2030-03-15 90 call 30 1.5'
        Samples.priceBounds()                  | 'and 25 smaller positions'
    }

    def 'of many constraints it shows the worst and those that bind, and sums up the rest'() {
        given:
        def many = (0..<500).collect {
            double violation = it == 400 ? 1e-3d : it * 1e-15d
            constraint(name: 'c' + it, violation: violation, multiplier: it == 300 ? -9d : 0d)
        }

        when:
        String text = Diagnosis.plain(result(constraints: many), '')

        then:
        text.readLines().size() < 25
        text.contains('c400') && text.contains('c300')
        text.contains('and 489 more, each violated by at most 4.99e-13')
    }

    def 'control characters in names are spelt out'() {
        given:
        String name = 'a\033[2J\nb\r\u009b\u202e'

        when:
        String text = Diagnosis.plain(result(constraints: [constraint(name: name)], notes: [name]), '')

        then:
        text ==~ /[ -~\n]*/
        text.count('a\\u001b[2J\\nb\\u000d\\u009b\\u202e') == 2
    }

    def 'numbers do not follow the locale'() {
        given:
        Locale before = Locale.default
        String usual = Diagnosis.illustrated(result(), '', 80)

        when:
        Locale.default = Locale.GERMANY

        then:
        Diagnosis.illustrated(result(), '', 80) == usual

        cleanup:
        Locale.default = before
    }

    def 'on a terminal the sparklines peak where the mass is, and the plan lies where it moves'() {
        when:
        List<String> lines = uncoloured(result(), 80)
        List<String> map = lines.findAll { it.contains('│') }*.replaceAll('^.*?│|│$', '')

        then: 'the source is at -0.5 and the target at 0.5, on 48 columns from -1 to 1'
        lines.find { it.startsWith('  source') }.indexOf('▇') - 15 in 10..13
        lines.find { it.startsWith('  target') }.indexOf('▇') - 15 in 34..37
        map.take(5).every { it.isBlank() }
        map[7].take(24).isBlank() && map[7][36] == '▀'
    }

    def 'pictures fit #columns columns in #dimension dimensions'() {
        given:
        Random random = new Random(1)
        double[][] points = (1..50).collect { (1..dimension).collect { random.nextInt(9) } }
        Measure cloud = Measure.uniform(Support.points(points))

        when:
        List<String> pictures = uncoloured(result(source: cloud, target: cloud), columns).findAll { it =~ '[│▇]' }

        then:
        pictures.size() >= 10
        pictures*.length().max() < columns

        where:
        [columns, dimension] << [[40, 80], [1, 2, 5]].combinations()
    }

    def 'a solve that was cut short gets no pictures'() {
        expect:
        uncoloured(result(status: Status.INTERRUPTED), 80).every { it ==~ /[ -~]*/ }
    }

    def 'the diagnosis loads no class for drawing or JSON'() {
        given:
        List<String> asked = []
        URL classes = Diagnosis.protectionDomain.codeSource.location
        def loader = new WatchedLoader(classes, getClass().classLoader, asked)

        when:
        String text = loader.loadClass(Diagnosis.name)
                .getMethod('illustrated', Result, String, int)
                .invoke(null, result(), '', 80)

        then:
        text.contains('▇')
        asked.contains(TerminalPictures.name)
        asked.findAll { it =~ /awt|imageio|xchart|jackson|batik|regex/ } == []
    }

    private static List<String> uncoloured(Result solved, int columns) {
        Diagnosis.illustrated(solved, '', columns).replaceAll('\033\\[[0-9;]*m', '').readLines()
    }

    /** Loads the report's classes afresh, and notes every class that they ask for. */
    private static class WatchedLoader extends URLClassLoader {
        private final List<String> asked

        WatchedLoader(URL classes, ClassLoader parent, List<String> asked) {
            super([classes] as URL[], parent)
            this.asked = asked
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) {
            asked << name
            name.startsWith('otgis.report.') ? findLoadedClass(name) ?: findClass(name) : super.loadClass(name, resolve)
        }
    }
}
