package otgis.bench;

import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import otgis.result.Result;

/** One whole solve of the work that the property {@code work} names. */
@State(Scope.Benchmark)
public class SolveBenchmark {
    private final Supplier<Result> solve =
            Work.valueOf(System.getProperty("work")).prepare();

    @Benchmark
    public Result solve() {
        return solve.get();
    }
}
