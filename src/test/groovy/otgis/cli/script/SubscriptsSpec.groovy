package otgis.cli.script

import java.lang.management.ManagementFactory
import java.nio.file.Path
import otgis.cli.Outcome
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

@Isolated
class SubscriptsSpec extends Specification {
    static final int POINTS = 20_000
    static final String VALUES = """n = $POINTS; m = uniform(grid(0, 1, n))
        square = uniform(product(grid(0, 1, 2), grid(0, 1, n / 2)))
        p = projection { prior m; constraint([1] * n, 1) }
        r = transport { from dirac(0) to m; cost distance; epsilon 1 }
        """

    @TempDir
    Path folder

    def 'a loop over #entry copies no array for each entry'() {
        given:
        def script = VALUES + """threads = ${ManagementFactory.name}.threadMXBean
            before = threads.currentThreadAllocatedBytes
            for (i in 0..<n) { assert $entry == whole[i] }
            print((threads.currentThreadAllocatedBytes - before).intdiv(n))"""

        when:
        def outcome = Outcome.ofScript(folder, script.replace('before =', "whole = $whole; before ="), '--quiet')

        then: 'a copy would take 8 bytes for each point'
        outcome.err == ''
        outcome.out.toLong() < POINTS

        where:
        entry                    | whole
        'p.weights[i]'           | 'p.weights'
        'r.target.weights[i]'    | 'r.target.weights'
        'm.points[i]'            | 'm.points'
        'square.points[i]'       | 'square.points'
        'r.potentials.target[i]' | 'r.potentials.target'
        'r.plan[0][i]'           | 'r.plan[0]'
    }

    def '#change changes no measure and no plan'() {
        given:
        def script = """m = uniform([[0, 1], [2, 3]])
            plan = transport { from m to m; cost distance; epsilon 1 }.plan
            read = { [m.weights[0], m.points[0][0], plan[0][0]] }
            before = read()
            $change
            assert read() == before"""

        expect:
        Outcome.ofScript(folder, script, '--quiet') == new Outcome(0, '', '')

        where:
        change << ['m.weights[0] = 9', 'm.weights[0] += 9', 'm.weights[0]++', '--m.weights[0]',
                   'm.weights[0..1][0] = 9', 'm.points[0][0] = 9', 'm.points[0..1][0][0] = 9', 'm.points[-2][0] = 9',
                   'm.points[0] = [9, 9]', 'plan[0][0] = 9', 'plan[0][0] *= 9', 'plan[0..1][0][0] = 9',
                   'w = m.weights; w[0] = 9']
    }

    def 'a failed assertion shows the values that the script names'() {
        expect:
        Outcome.ofScript(folder, 'm = uniform([0, 1])\nassert m.weights[1] > 1').err =~
                /(?s)assert m.weights\[1] > 1\n.*0\.5 +false.*\[0\.5, 0\.5]/
    }
}
