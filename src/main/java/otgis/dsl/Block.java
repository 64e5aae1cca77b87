package otgis.dsl;

import groovy.lang.Closure;
import groovy.lang.GroovyObjectSupport;
import groovy.lang.MetaClass;
import groovy.lang.Script;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.metaclass.MissingPropertyExceptionNoStack;
import org.jspecify.annotations.Nullable;
import otgis.Expectation;
import otgis.dsl.internal.FirstWords;
import otgis.dsl.internal.Hints;
import otgis.dsl.internal.HoldsWords;
import otgis.dsl.internal.OwnNames;
import otgis.dsl.internal.Run;
import otgis.dsl.internal.Vocabulary;

/** What a block's closure delegates to. Its public methods are the block's words. */
@HoldsWords
public abstract class Block extends GroovyObjectSupport {
    /** Read off the classes on first use, which a block without a slip or an assignment never comes to. */
    private static final class Known {
        static final Vocabulary WORDS = new Vocabulary(Words.class);
    }

    private static final Map<String, MetaClass> META_CLASSES = new ConcurrentHashMap<>();

    private final String kind;
    /** The code around the block, whose names come before the block's later words. */
    private Object scope = this;

    private final List<Constraint> constraints = new ArrayList<>();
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

    /** Enters a constraint that the builder has just been given. An expectation must get its bound before the block ends. */
    final Constraint stated(
            String word, @Nullable Expectation<?> expectation, Consumer<String> naming, DoubleConsumer softening) {
        int place = constraints.size();
        constraints.add(new Constraint(word, expectation, () -> place + 1 == constraints.size(), naming, softening));
        return constraints.get(place);
    }

    /** Runs the block's statements, then the solve. */
    final <R> R perform(Closure<?> statements, Supplier<R> solve) {
        Closure<?> body = (Closure<?>) statements.clone();
        body.setDelegate(this);
        body.setResolveStrategy(Closure.DELEGATE_FIRST);
        scope = statements;
        setMetaClass(META_CLASSES.computeIfAbsent(
                kind, unseen -> OwnNames.yielding(getClass(), kind, block -> ((Block) block).scope)));
        String place = kind;
        try {
            body.call(body.getMaximumNumberOfParameters() == 0 ? new Object[0] : new Object[] {this});
            refuseAssignedWords();
            constraints.forEach(Constraint::requireBound);
            // From here on only the words' own closures run. They see the script alone, which is also quicker.
            body.setDelegate(statements.getDelegate());
            body.setResolveStrategy(statements.getResolveStrategy());
            place = "";
            return solve.get();
        } catch (RuntimeException failure) {
            Object program = statements.getThisObject();
            Set<String> variables =
                    program instanceof Script script ? Hints.variablesOf(script.getBinding()) : Set.of();
            Class<?> type =
                    program == null ? null : InvokerHelper.getMetaClass(program).getTheClass();
            String hint = new Hints(Known.WORDS, place, type, variables).explain(failure);
            throw hint == null ? failure : new WordException(hint, failure);
        } finally {
            Run.current().blockEnded();
        }
    }

    private void refuseAssignedWords() {
        unreadAssignments.forEach((word, place) -> {
            String advice = Hints.takesNoEquals(Known.WORDS, word);
            if (FirstWords.standsIn(kind, word)) {
                throw new WordException(advice, place);
            }
            // A script that is older than the word may well mean its variable.
            Run.current().note(advice);
        });
    }
}
