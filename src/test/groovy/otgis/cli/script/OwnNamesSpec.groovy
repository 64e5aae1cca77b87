package otgis.cli.script

import groovy.json.JsonSlurper
import java.lang.reflect.Method
import java.lang.reflect.Modifier
import java.nio.file.Files
import java.nio.file.Path
import otgis.cli.Outcome
import otgis.dsl.Block
import otgis.dsl.Words
import otgis.dsl.internal.FirstWords
import otgis.release.Releases
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

/** The words come from today's classes and their age from the released signatures, so a new word needs no line here. */
@Isolated
class OwnNamesSpec extends Specification {
    static final Map<String, String> FIRST_API = membersByClass(Releases.all()[0])
    static final Map<String, String> SECOND_API = membersByClass(Releases.all()[1])
    static final List<Method> FUNCTIONS = Words.methods.findAll { Modifier.isStatic(it.modifiers) }
    static final Map<String, Class> BLOCKS = FUNCTIONS.findAll { it.parameters*.type == [Closure] }
            .collectEntries { [it.name, it.parameters[0].getAnnotation(DelegatesTo)?.value()] }
            .findAll { it.value }
    static final String PAIR = 'from uniform([0, 1]) to uniform([0, 1]); cost distance'
    static final String WALK = 'laws = [dirac(0), uniform([-1, 1])]'

    @TempDir
    Path folder

    def 'outside blocks, #way comes before every later word'() {
        given:
        def words = FUNCTIONS.findAll { !wasIn(FIRST_API, Words, it.name) }
        def probes = words.collectMany { probesOf(it.name, callOf(it)) }

        expect:
        words*.name.containsAll('asian', 'paths')
        answers(define(way, words*.name), probes).findAll { it.value != 'own' } == [:]

        where:
        way << ['a method', 'a closure', 'a local closure', 'a field', "a helper's method", "a helper's closure",
                'a static import']
    }

    def 'in every block, #way comes before every later word'() {
        given:
        Map<String, List<Method>> later = BLOCKS.collectEntries { name, type ->
            [name, wordsOf(type).findAll { isLater(type, it) }]
        }
        def probes = later.collect { block, words -> inBlock(block, words) }
        def names = later.values().flatten()*.name

        when:
        def said = answers(define(way, names), probes)

        then:
        names.containsAll('prior', 'vertex', 'observing', 'through')
        said.size() >= names.toSet().size()
        said.findAll { it.value != 'own' } == [:]

        where:
        way << ['a method', 'a closure', 'a local closure', "a helper's method"]
    }

    def '#way comes before every later constant'() {
        given:
        def names = Words.fields*.name.findAll { !wasIn(FIRST_API, Words, it) }
        def text = names.collect { "$prefix $it = 'own'" }.join('\n')
        def probes = names.collectMany { probesOf(it, it) }

        expect:
        'runningMax' in names
        answers(helped ? helper(text) : text, probes).findAll { it.value != 'own' } == [:]

        where:
        way                   | prefix                        | helped
        'a variable'          | ''                            | false
        'a field'             | '@groovy.transform.Field def' | false
        "a helper's variable" | ''                            | true
    }

    def 'the words of 0.1.0 still come first, in the blocks of 0.2.0 too'() {
        given:
        def functions = FUNCTIONS.findAll { wasIn(FIRST_API, Words, it.name) }
                .findAll { !(it.name in ['save', *BLOCKS.keySet()]) }
        Map<String, List<Method>> first = BLOCKS.collectEntries { name, type ->
            [name, wordsOf(type).findAll { isFirst(type, it) }]
        }
        def probes = functions.collect { probe(it.name, callOf(it)) } + first.collect { inBlock(it.key, it.value) }

        when:
        def said = answers(define("a helper's method", [functions, first.values()].flatten()*.name), probes)

        then:
        said.size() > 150
        said.findAll { it.value == 'own' } == [:]
        (FUNCTIONS + Words.fields.toList())*.name.every { FirstWords.standsAnywhere(it) == wasIn(FIRST_API, Words, it) }
    }

    def 'within "with", a variable comes before exactly the later properties of #value'() {
        given:
        def made = new GroovyShell().evaluate("import static otgis.dsl.Words.*\n$WALK\n$value")
        def names = made.metaClass.properties.findAll { Modifier.isPublic(it.modifiers) }*.name - 'class'
        def owners = ~/otgis.(result.*(Result|Plan)|measure.Measure|pricing.PriceBounds|dsl.Operators)/
        String getters = FIRST_API.findAll { it.key ==~ owners }.values().join()
        def first = names.findAll { getters.contains(" get${it.capitalize()}(") }

        when:
        def said = answers("$WALK; made = $value\n" + names.collect { "$it = 'own'" }.join('\n'),
                names.collect { probe(it, "made.with { $it }") })

        then:
        said.findAll { it.value == 'own' }.keySet() == names - first as Set

        where:
        value << ["transport { $PAIR; epsilon 1 }", "transport { $PAIR; epsilon 1 }.plan", 'dirac(0)',
                  'paths { through laws; stepCost distance; epsilon 0 }',
                  'priceBounds { from dirac(2) to uniform([1, 3]); payoff { s1, s2 -> s2 } }']
    }

    def 'a word and a name live side by side: #script'() {
        given:
        Files.writeString(folder.resolve('helper.groovy'), 'def barrier(x) { x + 1 }\nrunningMax = 1')

        expect:
        Outcome.ofScript(folder, "$WALK\n$script", '--quiet') == new Outcome(0, '', '')

        where:
        script << [
                "prior = [[1, 3], [3, 1]]; assert transport { $PAIR; prior prior; epsilon 1e9 }.cost > 0.7",
                "def prior = [[1, 3], [3, 1]]; assert transport { $PAIR; prior prior; epsilon 1e9 }.cost > 0.7",
                "def prior = { x, y -> 1 + 2 * abs(x - y) }\n" +
                        "assert transport { $PAIR; prior prior; epsilon 9 }.cost > 0.7",
                "def prior(q) { 0 }\n" +
                        "assert transport { $PAIR; delegate.prior([[1, 3], [3, 1]]); epsilon 9 }.cost > 0.7",
                "def prior() { 1 }\n" +
                        "assert transport { $PAIR; prior([[1, 3], [3, 1]]); epsilon 9 * prior() }.cost > 0.7",
                "def vertex(i) { i }; assert transport { $PAIR; vertex(); epsilon vertex(0) }.plan.sparse",
                "def capacity(a) { n = a }; common = { [1].each { capacity 3 } }\n" +
                        "transport { $PAIR; with common; epsilon 1 }; assert n == 3",
                "transport { $PAIR; epsilon 1; capacity = 3 }; assert capacity == 3",
                'stepCost = { it * 3 }; numeraire = { t -> 1 }; law = 1\n' +
                        'r = paths { through laws; numeraire([0, 1].collect(numeraire)); martingale(); epsilon 0\n' +
                        'stepCost { x, y -> stepCost(abs(y - x)) } }\n' +
                        'assert abs(r.cost - 3) < 1e-6 && r.law(law).size == 2',
                'def payoff(a, b) { abs(b - a) }\nr = priceBounds { from dirac(2) to uniform([1, 3])\n' +
                        'assert payoff(1, 3) == 2; payoff(runningMax) { top, last -> payoff(top, last) } }\n' +
                        'assert abs(r.upper - 0.5) < 1e-6',
                'barrier = 115; assert barrier(100, barrier).at([100, 110]) == 10',
                'def barrier = 115; assert barrier(100, barrier).at([100, 110]) == 10',
                'evaluate(new File(scriptDir, "helper.groovy")); runningMax += 1\n' +
                        'assert [barrier(1), barrier(100, 115).at([100, 110]), runningMax] == [2, 10, 2]',
                'evaluate("runningMin = 1"); assert otgis.dsl.Words.runningMin instanceof Statistic',
                'assert [runningMax: 1, asian: { 2 }].with { runningMax + asian(1) } == 3',
                'assert [barrier: 115].with { barrier(100, barrier) }.at([100, 110]) == 10',
                'class Book { def trade = asian(1); static f() { [runningMax, asian(1)] } }\n' +
                        'assert new Book().trade && Book.f()',
                'def paths(code) { code() }; epsilon = 2; assert paths { epsilon } == 2',
                'Strategy = 1; Statistic = 2; assert Strategy + Statistic == 3',
                'evaluate("def asian(k) { assert k }"); try { asian(0); print 1 } catch (AssertionError expected) { }',
        ]
    }

    def "an earlier entry's class comes before a class of otgis"() {
        expect:
        Outcome.of('shell', input: 'class Strategy { def n = 7 }\nprintln new Strategy().n').out.trim() == '7'
    }

    private static List<Method> wordsOf(Class block) {
        block.methods.findAll { Block.isAssignableFrom(it.declaringClass) && it.declaringClass != Block && !it.bridge }
    }

    private static Map<String, String> membersByClass(File release) {
        def lines = new File(release, 'api.txt').readLines()
        lines.groupBy { it.takeBefore(':') }.collectEntries { type, members -> [type, members.join('\n') + '\n'] }
    }

    private static boolean wasIn(Map<String, String> api, Class type, String name) {
        [" $name(", " $name =", " $name\n"].any { api[type.name]?.contains(it) }
    }

    private static boolean wasIn(Map<String, String> api, Class type, Method word) {
        String parameters = word.parameterTypes*.typeName.join(', ').replace('java.lang.', '')
        api[type.name]?.contains(" $word.name($parameters)\n")
    }

    /** In a later block, a word of an older one is neither first nor later unless 0.2.0 had it there. */
    private static boolean isLater(Class block, Method word) {
        if (FIRST_API[block.name]) {
            return !wasIn(FIRST_API, block, word)
        }
        !BLOCKS.values().any { wasIn(FIRST_API, it, word.name) }
    }

    private static boolean isFirst(Class block, Method word) {
        !isLater(block, word) && wasIn(SECOND_API, block, word)
    }

    /** The words of paths stay the word when they are given a closure, so they get a number. */
    private static String callOf(Method word) {
        def arguments = word.parameterTypes.collect { type ->
            boolean takesClosure = type == Closure && word.declaringClass != BLOCKS.paths
            takesClosure ? '{ a, b -> 1 }' : [(Map): '[:]'].getOrDefault(type, '1')
        }
        "$word.name(${arguments.join(', ')})"
    }

    private String define(String way, List<String> names) {
        def each = { String form -> names.toSet().collect { form.replace('NAME', it) }.join('\n') }
        def methods = each("def NAME(Object... all) { 'own' }")
        def closures = "NAME = { Object... all -> 'own' }"
        switch (way) {
            case 'a method' -> methods
            case 'a closure' -> each(closures)
            case 'a local closure' -> each("def $closures")
            case 'a field' -> each("@groovy.transform.Field def $closures")
            case "a helper's method" -> helper(methods)
            case "a helper's closure" -> helper(each(closures))
            default -> "import static Helpers.*\nclass Helpers {\n${methods.replace('def ', 'static ')}\n}"
        }
    }

    private String helper(String text) {
        Files.writeString(folder.resolve('helper.groovy'), text)
        "evaluate(new File(scriptDir, 'helper.groovy'))"
    }

    private static String probe(CharSequence label, CharSequence expression) {
        "try { said.put('$label', 'own'.is($expression) ? 'own' : 'word') } catch (e) { said.put('$label', e.message) }"
    }

    private static List<String> probesOf(String label, String expression) {
        [probe(label, expression), probe("$label within a closure", "({ -> $expression }())")]
    }

    /** The block is left before it solves. */
    private static String inBlock(String block, List<Method> words) {
        def probes = words.collect { probe("$block ${callOf(it)}", callOf(it)) }
        "try { $block {\n${probes.join('\n')}\nthrow new EOFException() } } catch (EOFException left) { }"
    }

    private Map<String, String> answers(String definitions, List<String> probes) {
        def outcome = Outcome.ofScript(folder,
                [definitions, 'said = [:]', *probes, 'print groovy.json.JsonOutput.toJson(said)'].join('\n'), '--quiet')
        assert outcome.code == 0
        new JsonSlurper().parseText(outcome.out)
    }
}
