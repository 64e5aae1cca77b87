package otgis.solve.simplex;

import java.util.function.Function;
import java.util.function.IntFunction;
import otgis.search.RowVisitor;

/** A transport problem with equal totals of whole units, which offers a first basis and prices all its arcs. */
interface Network extends ArcCosts {
    /** A first basis, and the arcs that are likely to improve it. */
    record Start(Flows basis, Arcs arcs) {}

    int rows();

    int columns();

    default boolean forbids(int row, int column) {
        return false;
    }

    /** The pivots for each node beyond which an earlier basis is no better than this network's own {@link #start}. */
    double pivotsOfOwnStart();

    /** Starts from the solution of a smaller problem, which {@code solver} finds. */
    Start start(Function<Network, ColumnGeneration> solver);

    /** How many visitors {@link #price} asks for. */
    int pieces();

    /** Shows each row its cells whose reduced cost is under the limit, among others. */
    void price(SpanningTree tree, double limit, IntFunction<RowVisitor> visitors);
}
