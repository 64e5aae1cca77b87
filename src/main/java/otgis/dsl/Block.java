package otgis.dsl;

import groovy.lang.Closure;
import groovy.lang.GroovyObjectSupport;
import groovy.lang.Script;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.metaclass.MissingPropertyExceptionNoStack;
import org.jspecify.annotations.Nullable;
import otgis.dsl.internal.Hints;
import otgis.dsl.internal.HoldsWords;
import otgis.dsl.internal.Run;
import otgis.dsl.internal.Vocabulary;

/** What a block's closure delegates to. Its public methods are the block's words. */
@HoldsWords
public abstract class Block extends GroovyObjectSupport {
    /** Read off the classes on first use, which a block without a slip or an assignment never comes to. */
    private static final class Known {
        static final Vocabulary WORDS = new Vocabulary(Words.class);
    }

    private final String kind;
    private @Nullable Object program;
    private final Map<String, Throwable> unreadAssignments = new LinkedHashMap<>();

    Block(String kind) {
        this.kind = kind;
    }

    /** A block has words and no properties, so {@code cost cost} finds the script's variable. */
    @Override
    public final Object getProperty(String name) {
        unreadAssignments.remove(name);
        throw new MissingPropertyExceptionNoStack(name, getClass());
    }

    /** Leaves the assignment to the script, and remembers it until it is read, in case it was meant as a word. */
    @Override
    public final void setProperty(String name, @Nullable Object value) {
        if (Known.WORDS.wordsOf(kind).contains(name)) {
            unreadAssignments.computeIfAbsent(name, word -> new Throwable());
        }
        throw new MissingPropertyExceptionNoStack(name, getClass());
    }

    /** Throws if the block's statements left something half said. */
    void requireFinished() {}

    /**
     * Says a word that this block did not have in the first release. A script's own method or closure of that name was what such a call
     * meant then, so it still is, unless that closure is the argument.
     */
    final @Nullable Object unlessScriptHas(String word, Supplier<Object> say, @Nullable Object... arguments) {
        Object variable = program instanceof Script script
                ? script.getBinding().getVariables().get(word)
                : null;
        if (variable instanceof Closure<?> own
                && own.getMaximumNumberOfParameters() == arguments.length
                && Arrays.stream(arguments).noneMatch(own::equals)) {
            return own.call(arguments);
        }
        if (program != null
                && !InvokerHelper.getMetaClass(program)
                        .respondsTo(program, word, arguments)
                        .isEmpty()) {
            return InvokerHelper.invokeMethod(program, word, arguments);
        }
        return say.get();
    }

    /** Runs the block's statements, then the solve. */
    final <R> R perform(Closure<?> statements, Supplier<R> solve) {
        Closure<?> body = (Closure<?>) statements.clone();
        body.setDelegate(this);
        body.setResolveStrategy(Closure.DELEGATE_FIRST);
        program = statements.getThisObject();
        String place = kind;
        try {
            body.call(body.getMaximumNumberOfParameters() == 0 ? new Object[0] : new Object[] {this});
            refuseAssignedWords();
            requireFinished();
            // From here on only the words' own closures run. They see the script alone, which is also quicker.
            body.setDelegate(statements.getDelegate());
            body.setResolveStrategy(statements.getResolveStrategy());
            place = "";
            return solve.get();
        } catch (RuntimeException failure) {
            List<String> variables = new ArrayList<>();
            if (program instanceof Script script) {
                for (Object name : script.getBinding().getVariables().keySet()) {
                    variables.add(name.toString());
                }
            }
            Class<?> type = program instanceof Class<?> own ? own : program == null ? null : program.getClass();
            String hint = new Hints(Known.WORDS, place, type, variables).explain(failure);
            throw hint == null ? failure : new WordException(hint, failure);
        } finally {
            Run.current().blockEnded();
        }
    }

    private void refuseAssignedWords() {
        if (!unreadAssignments.isEmpty()) {
            Map.Entry<String, Throwable> first =
                    unreadAssignments.entrySet().iterator().next();
            throw new WordException(Hints.takesNoEquals(Known.WORDS, first.getKey()), first.getValue());
        }
    }
}
