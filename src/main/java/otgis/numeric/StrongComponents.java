package otgis.numeric;

import java.util.Arrays;

/** Tarjan's strongly connected components, on arrays and without recursion, for graphs of millions of arcs. */
public final class StrongComponents {
    private StrongComponents() {}

    /** For each node, one node of its component, which is the same for them all. */
    public static int[] of(int nodes, int[] tails, int[] heads) {
        Indices.Groups leaving = Indices.grouped(tails, tails.length, nodes);
        int[] next = leaving.starts().clone();
        int[] components = new int[nodes];
        Arrays.fill(components, -1);
        int[] reached = new int[nodes];
        int[] lowest = new int[nodes];
        int[] path = new int[nodes];
        int[] waiting = new int[nodes];
        int clock = 0;
        int waits = 0;
        for (int root = 0; root < nodes; root++) {
            path[0] = root;
            for (int depth = reached[root] == 0 ? 0 : -1; depth >= 0; ) {
                int node = path[depth];
                if (reached[node] == 0) {
                    reached[node] = lowest[node] = ++clock;
                    waiting[waits++] = node;
                }
                if (next[node] < leaving.starts()[node + 1]) {
                    int head = heads[leaving.items()[next[node]]];
                    if (reached[head] == 0) {
                        path[++depth] = head;
                    } else {
                        lowest[node] = components[head] < 0 ? Math.min(lowest[node], lowest[head]) : lowest[node];
                        next[node]++;
                    }
                } else {
                    while (lowest[node] == reached[node] && components[node] < 0) {
                        components[waiting[--waits]] = node;
                    }
                    depth--;
                }
            }
        }
        return components;
    }
}
