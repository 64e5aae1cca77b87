package otgis.solve.simplex;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.numeric.ConjugateGradients;
import otgis.numeric.Indices;
import otgis.numeric.Memory;
import otgis.numeric.Order;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;

/**
 * Solves with the weighted Laplacian of a connected graph: by Cholesky's method if it is small or dense, and otherwise
 * by conjugate gradients with its heaviest spanning tree as the preconditioner.
 */
final class Laplacian {
    /** Conjugate gradients spend about as long on an arc as a factorisation on so many cubed nodes. */
    private static final double CUBES_PER_ARC = 20_000;

    /** One product spends about as long on an arc as a factorisation on so many cubed nodes. */
    private static final double CUBES_PER_VISIT = 200;

    /** Below this many nodes a factorisation's padding costs more than the few products needed. */
    private static final int FEW_NODES = 16;

    private static final double ACCURACY = 1e-4;
    private static final int MOST_PRODUCTS = 1000;

    /** A scaled pivot under this is rounding. */
    private static final double SMALLEST_PIVOT = 1e-15;

    private final int[] tails;
    private final int[] heads;
    private final int nodes;
    private final Workers workers;
    private final @Nullable SymmetricMatrix matrix;
    private double work;

    Laplacian(int[] tails, int[] heads, int nodes, Workers workers) {
        this.tails = tails;
        this.heads = heads;
        this.nodes = nodes;
        this.workers = workers;
        boolean dense = nodes > FEW_NODES
                && tails.length > 2 * nodes
                && Math.pow(nodes, 3) < CUBES_PER_ARC * tails.length
                && SymmetricMatrix.bytes(nodes) < Memory.budget() / 4;
        this.matrix = dense ? new SymmetricMatrix(nodes) : null;
    }

    /** What the solves so far have cost, in visits to an arc. */
    double work() {
        return work;
    }

    /** The potentials whose weighted differences leave these amounts at the nodes. The heaviest node's is 0. */
    double[] solve(double[] weights, double[] amounts) {
        double[] diagonal = new double[nodes];
        for (int arc = 0; arc < weights.length; arc++) {
            diagonal[tails[arc]] += weights[arc];
            diagonal[heads[arc]] += weights[arc];
        }
        int ground = 0;
        for (int node = 1; node < nodes; node++) {
            ground = diagonal[node] > diagonal[ground] ? node : ground;
        }
        amounts[ground] = 0;
        return matrix == null
                ? iterated(weights, amounts, ground)
                : factored(matrix, weights, diagonal, amounts, ground);
    }

    private double[] factored(
            SymmetricMatrix dense, double[] weights, double[] diagonal, double[] amounts, int ground) {
        double[] scale =
                Arrays.stream(diagonal).map(entry -> 1 / Math.sqrt(entry)).toArray();
        scale[ground] = 0;
        dense.clear();
        for (int node = 0; node < nodes; node++) {
            dense.set(node, node, 1);
        }
        for (int arc = 0; arc < weights.length; arc++) {
            dense.set(tails[arc], heads[arc], -scale[tails[arc]] * weights[arc] * scale[heads[arc]]);
        }
        dense.factor(SMALLEST_PIVOT, workers);
        work += Math.pow(nodes, 3) / CUBES_PER_VISIT;
        FAST.product(1, scale, amounts, amounts, 0, nodes);
        dense.solve(amounts);
        FAST.product(1, scale, amounts, amounts, 0, nodes);
        return amounts;
    }

    private double[] iterated(double[] weights, double[] amounts, int ground) {
        UnaryOperator<double[]> product = potentials -> {
            workers.checkpoint();
            work += weights.length + nodes;
            double[] out = new double[nodes];
            for (int arc = 0; arc < weights.length; arc++) {
                double flow = weights[arc] * (potentials[tails[arc]] - potentials[heads[arc]]);
                out[tails[arc]] += flow;
                out[heads[arc]] -= flow;
            }
            out[ground] = 0;
            return out;
        };
        double[] potentials = new double[nodes];
        new ConjugateGradients(product, treeInverse(weights, ground))
                .solve(amounts, ACCURACY, MOST_PRODUCTS, potentials);
        return potentials;
    }

    /** On a tree, each arc carries the sum of the amounts below it. */
    private UnaryOperator<double[]> treeInverse(double[] weights, int ground) {
        int[] arcs = heaviestTree(weights);
        RootedTree tree = RootedTree.of(nodes, Indices.pick(tails, arcs), Indices.pick(heads, arcs), ground);
        int[] order = tree.order();
        int[] parents = tree.parents();
        double[] resistances = new double[nodes];
        Arrays.setAll(resistances, node -> node == ground ? 0 : 1 / weights[arcs[tree.arcs()[node]]]);
        return amounts -> {
            double[] out = amounts.clone();
            for (int k = nodes - 1; k > 0; k--) {
                out[parents[order[k]]] += out[order[k]];
            }
            out[ground] = 0;
            for (int k = 1; k < nodes; k++) {
                out[order[k]] = out[parents[order[k]]] + resistances[order[k]] * out[order[k]];
            }
            return out;
        };
    }

    /** Kruskal's method. */
    private int[] heaviestTree(double[] weights) {
        int[] leaders = Indices.where(nodes, node -> true);
        int[] rising = Order.rising(weights);
        int[] tree = new int[nodes - 1];
        for (int k = rising.length - 1, count = 0; count < tree.length; k--) {
            int tail = leader(leaders, tails[rising[k]]);
            int head = leader(leaders, heads[rising[k]]);
            if (tail != head) {
                leaders[tail] = head;
                tree[count++] = rising[k];
            }
        }
        return tree;
    }

    private static int leader(int[] leaders, int start) {
        int node = start;
        while (leaders[node] != node) {
            leaders[node] = leaders[leaders[node]];
            node = leaders[node];
        }
        return node;
    }
}
