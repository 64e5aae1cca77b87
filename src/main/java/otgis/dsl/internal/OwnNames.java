package otgis.dsl.internal;

import groovy.lang.Closure;
import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import groovy.lang.MetaClassImpl;
import groovy.lang.MetaMethod;
import groovy.lang.Script;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.codehaus.groovy.runtime.GeneratedClosure;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.MethodClosure;
import org.codehaus.groovy.runtime.metaclass.TransformMetaMethod;
import org.jspecify.annotations.Nullable;
import otgis.measure.Measure;
import otgis.pricing.PathPayoff;
import otgis.result.Plan;
import otgis.result.Result;

/**
 * Chooses between a word that is not among the {@link FirstWords} and a script's own name. It does so while the script runs,
 * since only then is it known what helpers define. A scope is the closure or the object in whose code a name stands.
 */
public final class OwnNames {
    private static final Set<String> WORDS_OF_PATHS =
            Set.of("through", "marginal", "numeraire", "stepCost", "dateExpectation", "stepExpectation");

    private OwnNames() {}

    /** A metaclass for a block, through which a closure that says one of its later words reaches the script's function. */
    public static MetaClass yielding(Class<?> block, String kind, Function<Object, Object> scopeOfBlock) {
        MetaClass words = new MetaClassImpl(GroovySystem.getMetaClassRegistry(), block) {
            @Override
            @SuppressWarnings("rawtypes") // As Groovy declares it.
            public @Nullable MetaMethod pickMethod(String name, Class[] types) {
                MetaMethod word = super.pickMethod(name, types);
                if (word == null
                        || !Numbers.isBlock(word.getDeclaringClass().getTheClass())
                        || FirstWords.hasForm(kind, name, word.getParameterTypes().length, word.isVargsMethod())) {
                    return word;
                }
                return new TransformMetaMethod(word) {
                    @Override
                    public @Nullable Object invoke(Object self, Object[] arguments) {
                        return callEither(function(scopeOfBlock.apply(self), name), word, self, arguments);
                    }
                };
            }
        };
        words.initialize();
        return words;
    }

    /** Stands in a compiled script for a call of a later word of the class {@code home}. */
    public static @Nullable Object call(Object scope, Class<?> home, String name, List<?> given) {
        Object[] arguments = given.toArray();
        MetaMethod word = InvokerHelper.getMetaClass(home).getStaticMetaMethod(name, arguments);
        Object own = function(scope, name);
        return own == null
                ? InvokerHelper.invokeStaticMethod(home, name, arguments)
                : callEither(own, word, home, arguments);
    }

    /** Stands for a call of a local variable that has the name of a later word. Groovy would never try the word. */
    public static @Nullable Object callLocal(
            Object scope, Class<?> home, String name, List<?> given, @Nullable Object local) {
        Object[] arguments = given.toArray();
        for (Object holder : holders(scope)) {
            MetaMethod word = Numbers.isBlock(holder.getClass()) ? methodOf(holder.getClass(), name, arguments) : null;
            if (word != null) {
                return callEither(local, word, holder, arguments);
            }
        }
        return callEither(local, methodOf(home, name, arguments), home, arguments);
    }

    /** Stands for a later constant, such as {@code runningMax}. */
    public static @Nullable Object variableOr(Object scope, String name, Object constant) {
        Object holder = holderOf(scope, name);
        return holder == null ? constant : InvokerHelper.getProperty(holder, name);
    }

    /** Stands for a variable within {@code result.with { }}, where a later property of the result would hide it. */
    public static @Nullable Object variable(Object scope, String name) {
        boolean hidden = holders(scope).stream().anyMatch(holder -> isOurs(holder) && has(holder, name));
        Object holder = hidden ? holderOf(scope, name) : null;
        return InvokerHelper.getProperty(holder == null ? scope : holder, name);
    }

    private static @Nullable Object callEither(
            @Nullable Object own, @Nullable MetaMethod word, Object speaker, Object[] arguments) {
        if (word == null || (own != null && comesFirst(own, word, arguments))) {
            return InvokerHelper.invokeMethod(own, "call", arguments);
        }
        return word.doMethodInvoke(speaker, arguments);
    }

    private static boolean comesFirst(Object own, MetaMethod word, Object[] arguments) {
        Object last = arguments.length == 0 ? null : arguments[arguments.length - 1];
        if (Arrays.stream(arguments).anyMatch(argument -> argument == own) || isPlainlyTheWord(word.getName(), last)) {
            return false;
        }
        if (own instanceof GeneratedClosure && arguments.length == 1 && last instanceof List<?> items) {
            // A closure of several parameters takes a list apart.
            if (items.size() > 1 && !items.contains(own) && methodOf(own, "doCall", items.toArray()) != null) {
                return true;
            }
        }
        MetaMethod method;
        if (own instanceof MethodClosure pointer) {
            method = methodOf(pointer.getOwner(), pointer.getMethod(), arguments);
        } else if (own instanceof Closure<?> derived && !(own instanceof GeneratedClosure)) {
            return derived.getMaximumNumberOfParameters() == arguments.length;
        } else {
            method = methodOf(own, own instanceof Closure ? "doCall" : "call", arguments);
        }
        // Groovy passes null for an only argument that is left out, but vertex() does not mean a function vertex(i).
        return method != null && (takesAsTheyAre(method, arguments) || !takesAsTheyAre(word, arguments));
    }

    /** Calls that scripts of 0.1.0 had no use for, and that those of 0.2.0 make beside a function named after the word. */
    private static boolean isPlainlyTheWord(String name, @Nullable Object lastArgument) {
        if (name.equals("payoff")) {
            return lastArgument instanceof Closure || lastArgument instanceof PathPayoff;
        }
        return WORDS_OF_PATHS.contains(name)
                && !(lastArgument instanceof Number || lastArgument instanceof CharSequence);
    }

    private static boolean takesAsTheyAre(MetaMethod method, Object[] arguments) {
        return method.isVargsMethod() || method.getParameterTypes().length == arguments.length;
    }

    /** The script's method of that name, or else the value of its variable. */
    private static @Nullable Object function(Object scope, String name) {
        for (Object holder : holders(scope)) {
            if (!isOurs(holder) && responds(holder, name)) {
                return new MethodClosure(holder, name);
            }
        }
        Object holder = holderOf(scope, name);
        Object value = holder == null ? null : InvokerHelper.getProperty(holder, name);
        return value != null && responds(value, "call") ? value : null;
    }

    static boolean responds(Object receiver, String method) {
        MetaClass meta = InvokerHelper.getMetaClass(receiver);
        return !meta.respondsTo(receiver, method).isEmpty();
    }

    private static @Nullable Object holderOf(Object scope, String variable) {
        return holders(scope).stream()
                .filter(holder -> !isOurs(holder) && has(holder, variable))
                .findFirst()
                .orElse(null);
    }

    /** The objects that Groovy asks for a name, in its order. */
    private static List<Object> holders(@Nullable Object scope) {
        if (!(scope instanceof Closure<?> closure)) {
            return scope == null ? List.of() : List.of(scope);
        }
        List<Object> holders = new ArrayList<>(holders(closure.getOwner()));
        Object delegate = closure.getDelegate();
        if (delegate != closure.getOwner() && delegate != closure) {
            holders.addAll(closure.getResolveStrategy() == Closure.OWNER_FIRST ? holders.size() : 0, holders(delegate));
        }
        return holders;
    }

    private static boolean has(Object holder, String variable) {
        return (holder instanceof Script script && script.getBinding().hasVariable(variable))
                || (holder instanceof Map<?, ?> map && map.keySet().stream().anyMatch(variable::equals))
                || InvokerHelper.getMetaClass(holder).hasProperty(holder, variable) != null;
    }

    private static boolean isOurs(Object holder) {
        return Numbers.isBlock(holder.getClass())
                || holder instanceof Result
                || holder instanceof Plan
                || holder instanceof Measure;
    }

    private static @Nullable MetaMethod methodOf(Object owner, String name, Object[] arguments) {
        return InvokerHelper.getMetaClass(owner).getMetaMethod(name, arguments);
    }
}
