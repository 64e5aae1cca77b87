package otgis.solve.simplex;

import java.util.Arrays;
import java.util.stream.LongStream;
import otgis.numeric.Indices;
import otgis.solve.plan.Basis;

/** Carries a basis from one solve to another between as many points, whose costs or masses may differ. */
final class Restart {
    /** Beside the tree, so many arcs for each node are carried over. */
    private static final int TIGHT_ARCS = 4;

    /** Equal weights differ by at most so many units in each node, from their perturbation, and so many from rounding. */
    private static final long NOISE = 16;

    private static final long ROUNDING = 1 << 12;

    private Restart() {}

    static Basis basis(Balanced problem, ColumnGeneration solved) {
        Flows tree = solved.tree.leavesFirst();
        Arcs arcs = new Arcs(tree.size);
        for (int arc = 0; arc < tree.size; arc++) {
            arcs.add(tree.rows[arc], tree.columns[arc], 0);
        }
        arcs.addAll(solved.tightest(TIGHT_ARCS * solved.tree.nodes));
        return new Basis(
                Indices.pick(problem.rows, Arrays.copyOf(arcs.rows, arcs.size)),
                Indices.pick(problem.columns, Arrays.copyOf(arcs.columns, arcs.size)),
                tree.amounts);
    }

    /** The same tree if the masses are the same. Otherwise the arcs are filled in their order, which keeps most of it. */
    static Network.Start from(Basis basis, Balanced problem, Units masses, Network network) {
        int[] rows = Indices.pick(Indices.inverse(problem.rows, problem.coupling.rows() + 1), basis.rows());
        int[] columns = Indices.pick(Indices.inverse(problem.columns, problem.coupling.columns() + 1), basis.columns());
        Arcs arcs = new Arcs(rows.length);
        boolean samePoints = basis.flows().length == network.rows() + network.columns() - 1;
        for (int arc = 0; arc < rows.length; arc++) {
            boolean present = rows[arc] >= 0 && columns[arc] >= 0;
            samePoints &= present;
            // A forbidden pair's penalty may yet rise, so only the tree holds such pairs.
            if (present && !network.forbids(rows[arc], columns[arc])) {
                arcs.add(rows[arc], columns[arc], network.cost(rows[arc], columns[arc]));
            }
        }
        Flows tree = new Flows(rows, columns, basis.flows(), basis.flows().length);
        if (!samePoints || !carries(tree, masses)) {
            tree = Flows.greedy(arcs, Indices.where(arcs.size, arc -> true), masses.supply(), masses.demand());
        }
        return new Network.Start(tree, arcs);
    }

    private static boolean carries(Flows tree, Units masses) {
        long[] supply = masses.supply().clone();
        long[] demand = masses.demand().clone();
        for (int arc = 0; arc < tree.size; arc++) {
            supply[tree.rows[arc]] -= tree.amounts[arc];
            demand[tree.columns[arc]] -= tree.amounts[arc];
        }
        double miss = LongStream.concat(Arrays.stream(supply), Arrays.stream(demand))
                .mapToDouble(Math::abs)
                .sum();
        return miss <= ROUNDING + NOISE * tree.size;
    }
}
