package otgis.dsl;

import groovy.lang.Closure;
import java.util.function.Supplier;
import otgis.SolvingWords;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Run;
import otgis.dsl.internal.Values;
import otgis.result.Result;

/** The words for solving, which every block has. */
public abstract class SolvingBlock extends Block {
    private final SolvingWords<?> solving;
    private boolean threadsGiven;

    SolvingBlock(String kind, SolvingWords<?> solving) {
        super(kind);
        this.solving = solving;
    }

    public SolvingBlock method(Object name) {
        solving.method(Values.choice(name, "method", Values.METHODS));
        return this;
    }

    public SolvingBlock kernel(Object name) {
        solving.kernel(Values.choice(name, "kernel", Values.KERNELS));
        return this;
    }

    public SolvingBlock tolerance(Object residual) {
        solving.tolerance(Numbers.number(residual, "tolerance"));
        return this;
    }

    public SolvingBlock maxIterations(Object count) {
        double limit = Math.min(Numbers.number(count, "maxIterations"), Integer.MAX_VALUE);
        solving.maxIterations(Numbers.whole(limit, "maxIterations"));
        return this;
    }

    public SolvingBlock timeLimit(Object seconds) {
        solving.timeLimit(Numbers.number(seconds, "timeLimit"));
        return this;
    }

    public SolvingBlock stopWhen(Closure<?> rule) {
        solving.stopWhen(Callback.rule(rule));
        return this;
    }

    public SolvingBlock threads(Object count) {
        solving.threads(Numbers.whole(count, "threads"));
        threadsGiven = true;
        return this;
    }

    /** Starts from an earlier result. Null starts afresh, so that the first round of a loop needs no case of its own. */
    public SolvingBlock startFrom(Object earlier) {
        if (earlier != null) {
            solving.startFrom(Values.as(Result.class, earlier, "startFrom", "an earlier result"));
        }
        return this;
    }

    /** Runs the statements and solves, under the eyes of whoever runs the script. */
    final <R> R performSolve(Closure<?> statements, Supplier<R> solve) {
        return perform(statements, () -> {
            Run run = Run.current();
            if (!threadsGiven && run.threads() > 0) {
                solving.threads(run.threads());
            }
            solving.listener(run);
            return solve.get();
        });
    }
}
