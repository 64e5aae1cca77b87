package otgis.cli.script

import java.nio.file.Path
import otgis.cli.Outcome
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

/** What does not touch the manual's rules for numbers gives in a script what Groovy's own shell gives. */
@Isolated
class OrdinaryGroovySpec extends Specification {
    static final String IMPORTS = 'import groovy.transform.*\nimport java.time.*\nimport java.nio.file.*\n'

    @TempDir
    Path folder

    def 'it runs #code'() {
        given:
        def printed = new StringWriter()
        def text = IMPORTS + code
        new GroovyShell(new Binding(out: new PrintWriter(printed, true))).evaluate(text)

        expect:
        printed.toString() != ''
        Outcome.ofScript(folder, text) == new Outcome(0, printed.toString().normalize(), '')

        where:
        code << [
                'println([([1, 2] as double[]).clone(), (["a"] as String[]).clone(), [1].clone()])',
                '@AutoClone class A { List items = [1] }; a = new A(); b = a.clone(); b.items << 2; println a.items',
                'class A implements Cloneable { int n = 2; A clone() { super.clone() } }; println new A().clone().n',
                'interface I { default f() { 1 } }; class A implements I { def f() { I.super.f() + 1 } }\n' +
                        'println new A().f()',
                'trait T { int n = 1; def f() { n += 2; n * 2 } }; class A implements T { }; println new A().f()',
                'trait T { def f() { 1 } }; trait U { def f() { super.f() + 1 } }\n' +
                        'class A implements T, U { }; println new A().f()',
                'record P(int x, List<Integer> weights) { int first() { weights[0] + x } }; p = new P(1, [2])\n' +
                        'println([p, p.first(), p.weights[0], p == new P(1, [2])])',
                'record P(double x) { P { assert x > 0 }; double twice() { x * 2 } }; println new P(1).twice()',
                'enum E { A(1), B(2); final int n; E(int n) { this.n = n + 1 } }; println E.values()*.n',
                '@Immutable class P { int x; List y }; println([new P(1, [2]), new P(1, [2]) == new P(1, [2])])',
                '@Sortable @Canonical class P { int x }; println([new P(2), new P(1)].sort())',
                '@Memoized long f(int n) { n < 2 ? n : f(n - 1) + f(n - 2) }; println f(60)',
                '@TailRecursive long f(long n, long s) { n == 0 ? s : f(n - 1, s + n) }; println f(100000, 0)',
                'class A { @Delegate List items = [3]; @Lazy def n = items.size() + 1 }; println new A().n',
                'sealed interface S permits A { }; final class A implements S { }\n' +
                        'println(switch (new A()) { case S -> 1 + 1; default -> 0 })',
                'println([1, 2].stream().map(x -> x * 2).map(String::valueOf).toList())',
                'k = 2; println new Comparator() { int compare(a, b) { a - b } }.compare(3, k)',
                '@Category(Integer) class C { def twice() { this * 2 } }; use(C) { println 2.twice() }',
                'Integer.metaClass.thrice = { -> delegate * 3 }; println 2.thrice(); Integer.metaClass = null',
                'class A { private weights = [1]; def f(A o) { o.weights[0] + this.weights[0] } }\n' +
                        'println new A().f(new A())',
                'm = [weights: [[1]]]; m.weights[0][0]++; m.weights[0][0] += 2; n = null\n' +
                        'println([m.weights[0][0], n?.weights?[0], [m]*.weights[0], m.values()[0][0]])',
                'class A { static points = [[5]] }; println([A.points[0][0], (new int[2][3])[1][2]])',
                'def (a, b) = [1, 2]; (a, b) = [b, a]; try (def r = new StringReader("$a$b")) { println r.text }',
                'println([LocalDate.of(2030, 6, 21) - LocalDate.of(2030, 1, 2), LocalDate.of(2030, 1, 31) + 1])',
                'p = Files.createTempFile("a", "b"); p.text = "x"; p << "y"; println p.readLines(); Files.delete(p)',
        ]
    }
}
