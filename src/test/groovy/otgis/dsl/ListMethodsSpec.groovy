package otgis.dsl

import static otgis.dsl.Words.*

import groovy.transform.CompileStatic
import java.lang.reflect.Modifier
import java.util.function.Consumer
import java.util.function.Function
import java.util.function.IntFunction
import java.util.function.Predicate
import java.util.function.UnaryOperator
import java.util.stream.BaseStream
import org.codehaus.groovy.runtime.InvokerHelper
import org.ejml.data.DMatrix
import org.ejml.data.DMatrixRMaj
import otgis.error.BadInputException
import otgis.measure.Support
import otgis.result.Plan
import spock.lang.Specification

/** Calls every method that Groovy and Java give to a list, on a list and on each of our values that stand for one. */
class ListMethodsSpec extends Specification {
    static final List<Double> NUMBERS = [0.5d, -1d, 2d, 0.25d]
    static final List<List<Double>> ROWS = [[0.25d, 0.125d], [0d, 0.0625d], [0.5d, 0.03125d], [0.015625d, 0.015625d]]
    static final List<double[]> ARRAYS = ROWS.collect { it as double[] }
    static final List<Class> HOLDERS = [Iterable, BaseStream, Plan, DMatrix, Support]

    /** They concern the object and not its items, or start a program. */
    static final Set<String> BESIDE_THE_POINT = ['addShutdownHook', 'dump', 'equals', 'execute', 'getMetaClass',
            'getMetaPropertyValues', 'getProperties', 'hasProperty', 'hashCode', 'identity', 'inspect', 'invokeMethod',
            'is', 'metaClass', 'print', 'printf', 'println', 'respondsTo', 'setMetaClass', 'sleep', 'spliterator',
            'sprintf', 'tap', 'toString', 'use', 'with', 'withMethodClosure', 'withTraits']

    /** Calls that mean something else on purpose, as the manual says, or that EJML or Groovy's arrays define. */
    static final String ON_ARRAYS = /putAt\(IntRange.*/
    static final String ON_ROWS = /(sort|toSorted|max|min)\((IntRange)?,? ?(Boolean)?\)|sum\((Double|ArrayList)?\)/
    static final String ON_POINTS = /$ON_ROWS|(plus|minus|union|shuffle|groupBy)\((?!Closure).*|contains.*/ +
            /|(putAt|set)\(.*(Range|List|Double).*|sort\(.*/
    static final String ON_PLANS = /$ON_ROWS|getAt\(ArrayList\)|(contains|is(Not)?Case|(lastI|i)ndexOf).*/
    static final String ON_MATRICES = /$ON_ROWS|getAt\(ArrayList\)|(putAt|plus|minus|get)\(.*|set\(.*Double\)/

    def 'every method of a list gives the same on #kind'() {
        when:
        def calls = callsOn(items).findAll { !(it.label ==~ own) }
        def verdicts = calls.groupBy { verdict(it, items, make, writable) }

        then:
        verdicts.same*.name.toSet().size() > 95
        verdicts.keySet() - ['same', 'refused', 'no call of a list'] == [] as Set

        where:
        kind         | items   | writable | own         | make
        'an array'   | NUMBERS | true     | ON_ARRAYS   | { NUMBERS as double[] }
        'a support'  | NUMBERS | false    | ''          | { points(NUMBERS) }
        'its points' | ARRAYS  | true     | ON_POINTS   | { points(ROWS).points }
        'a plan'     | ARRAYS  | false    | ON_PLANS    | { planOf(ROWS) }
        'a matrix'   | ROWS    | true     | ON_MATRICES | { new DMatrixRMaj(ROWS as double[][]) }
        'its row'    | NUMBERS | true     | ''          | { new DMatrixRMaj([NUMBERS] as double[][])[0] }
    }

    def 'a row of a plan is found by what it holds'() {
        given:
        def plan = planOf(ROWS)

        expect:
        plan.indexOf(plan.max { it[0] }) == 2
        plan.lastIndexOf(ROWS[1]) == 1
        plan[3] in plan
        !plan.contains([1d, 1d])
    }

    def 'a plan that is too large to hold refuses #use, and is still read row by row'() {
        given:
        Plan plan = new Plan() {
            Support getSourceSupport() { grid(0, 1, 1e6) }

            Support getTargetSupport() { grid(0, 1, 1e6) }

            double[] row(int source) { new double[1_000_000] }
        }

        when:
        call(plan)

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains('too large')
        plan.take(2).size() == 2
        plan[1..2].size() == 2

        where:
        use         | call
        'toList'    | { it.toList() }
        'as List'   | { it as List }
        'a slice'   | { it[1..-1] }
        'reverse'   | { it.reverse() }
        'withIndex' | { it.withIndex() }
    }

    /** A call may be refused only if it is an operator, or may change the list in a way that cannot be stored. */
    private static String verdict(Map call, List items, Closure make, boolean writable) {
        def list = items.collect { it instanceof Number ? it : it.clone() }
        def wanted = outcome(list, call)
        if (wanted instanceof Throwable) {
            return 'no call of a list'
        }
        def value = make()
        def got = outcome(value, call)
        boolean stored = writable && list.size() == items.size()
        if (got instanceof MissingMethodException || got instanceof UnsupportedOperationException) {
            boolean resizes = call.name =~ /^(add|remove|retain|clear|pop|push|leftShift)/ ||
                    call.label =~ /^(putAt\(\w*Range|unique\(.*(Boolean|Comparator))/
            boolean assigns = call.name in ['putAt', 'set', 'replaceAll']
            if (call.name in ['plus', 'minus', 'multiply'] || resizes || assigns && !stored) {
                return 'refused'
            }
        }
        def left = plain(value)
        boolean same = got == wanted && left == plain(stored ? list : items)
        same ? 'same' : "$call.label gives $got and leaves $left, but a list gives $wanted and leaves $list"
    }

    /** Each method with every combination of sample arguments, which are made anew for each call. */
    private static List<Map> callsOn(List items) {
        def groovy = InvokerHelper.getMetaClass(ArrayList).metaMethods.collect { [it.name, it.nativeParameterTypes] }
        def java = List.methods.findAll { !Modifier.isStatic(it.modifiers) }.collect { [it.name, it.parameterTypes] }
        (groovy + java).findAll { name, types -> !(name in BESIDE_THE_POINT) }.collectMany { name, types ->
            def choices = types.collect { samples(it, items).indices }
            (choices ? choices.combinations() : [[]]).collect { picks ->
                def arguments = { -> picks.withIndex().collect { pick, place -> samples(types[place], items)[pick] } }
                def kinds = arguments().collect { value ->
                    ([Closure, Comparator].find { it.isInstance(value) } ?: value.getClass()).simpleName
                }
                [name: name, arguments: arguments, label: "$name(${kinds.join(', ')})".toString()]
            }
        }.findAll { !(it.label in ['shuffle()', 'shuffled()']) } // They are random; those with a seed are compared.
    }

    private static List samples(Class type, List items) {
        def key = { item -> item instanceof Number ? item : plain(item).flatten()[0] }
        def one = items[2] instanceof Number ? items[2] : items[2].clone()
        switch (type) {
            case Closure: return [{ key(it) > 0.2 }, { -key(it) }, { [key(it), 1] }, { key(it) > 0.2 ? key(it) : null },
                                  { a, b -> key(b) <=> key(a) }, { a, b -> b }, { "at ${key(it)}".toString() }]
            case Comparator: return [{ a, b -> key(b) <=> key(a) } as Comparator]
            case Predicate: return [{ key(it) > 0.3 } as Predicate]
            case UnaryOperator: return [{ it instanceof Number ? -it : it.collect { x -> -x } } as UnaryOperator]
            case Function: return [{ -key(it) } as Function]
            case IntFunction: return [{ new Object[it] } as IntFunction]
            case Consumer: return [{ key(it) } as Consumer]
            case { it in [int, Number] }: return [0, 2]
            case boolean: return [true, false]
            case int[]: return [[1, 2] as int[]]
            case String: return ['; ']
            case Class: return [List, Set, Object[], LinkedList]
            case Random: return [new Random(1)]
            case Map: return [[:]]
            case EmptyRange: return [1..<1]
            case Range: return [1..2, 2..0, 0..<2, 1..-1]
            case Iterator: return [[one].iterator()]
            case Iterable: return [[one], [0, 2], []]
            case { it == Object[] }: return [[one] as Object[]]
            case { it == Object }: return [one, 1d]
            default: throw new IllegalArgumentException("no sample of $type")
        }
    }

    private static Object outcome(Object receiver, Map call) {
        try {
            def value = plain(InvokerHelper.invokeMethod(receiver, call.name, call.arguments() as Object[]))
            call.label == 'permutations(Closure)' ? value.countBy() : value // They come in the order of their hashes.
        } catch (RuntimeException failure) {
            failure
        }
    }

    /** The value with everything that holds items turned into lists, sets and maps. */
    @CompileStatic
    private static Object plain(Object value) {
        if (value == null || value instanceof Number) {
            return value
        }
        if (value instanceof Map) {
            return value.collectEntries { name, item -> [(plain(name)): plain(item)] }
        }
        if (value instanceof Set) {
            return value.collect { plain(it) } as Set
        }
        if (value instanceof Iterator) {
            return value.take(50).collect { plain(it) }
        }
        boolean holdsItems = value.getClass().array || HOLDERS.any { it.isInstance(value) }
        holdsItems ? plain(InvokerHelper.invokeMethod(value, 'iterator', null)) : value
    }

    private static Plan planOf(List<List<Double>> rows) {
        new Plan() {
            Support getSourceSupport() { grid(0, 1, rows.size()) }

            Support getTargetSupport() { grid(0, 1, rows[0].size()) }

            double[] row(int source) { rows[source] }
        }
    }
}
