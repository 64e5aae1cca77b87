package otgis.solve.simplex;

/**
 * A tree that hangs from one node.
 *
 * @param order the nodes, each after its parent
 * @param parents -1 for the root
 * @param arcs each node's arc to its parent
 */
record RootedTree(int[] order, int[] parents, int[] arcs) {
    /** Plucks the leaves. A node keeps the exclusive or of its arcs, which for a leaf is its one arc. */
    static RootedTree of(int nodes, int[] tails, int[] heads, int root) {
        int[] degrees = new int[nodes];
        RootedTree tree = new RootedTree(new int[nodes], new int[nodes], new int[nodes]);
        for (int arc = 0; arc < nodes - 1; arc++) {
            degrees[tails[arc]]++;
            degrees[heads[arc]]++;
            tree.arcs[tails[arc]] ^= arc;
            tree.arcs[heads[arc]] ^= arc;
        }
        int count = nodes;
        for (int start = 0; start < nodes; start++) {
            for (int node = start; node != root && degrees[node] == 1; node = tree.parents[node]) {
                int arc = tree.arcs[node];
                int parent = tails[arc] == node ? heads[arc] : tails[arc];
                tree.parents[node] = parent;
                degrees[node] = 0;
                degrees[parent]--;
                tree.arcs[parent] ^= arc;
                tree.order[--count] = node;
            }
        }
        if (count != 1) {
            throw new IllegalStateException("the arcs are not a spanning tree");
        }
        tree.parents[root] = -1;
        tree.order[0] = root;
        return tree;
    }
}
