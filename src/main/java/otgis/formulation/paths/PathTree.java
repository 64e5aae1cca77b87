package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.measure.Measure;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Order;
import otgis.numeric.Zeros;

/** A law of paths as a tree: a node for each past that has mass. Level 0 is the root, and level t + 1 holds date t. */
final class PathTree {
    /** One past. */
    final class Node {
        /** Its number within its level. */
        final int index;

        /** The place of its latest value among the {@link #values} of that date. */
        final int value;

        /** The measure's points that have this past. */
        final int[] paths;

        final double mass;

        /** In the order of their values. Their numbers follow each other. */
        Node[] children = {};

        /** The probability of each child. */
        double[] shares = {};

        Node(int index, int value, int[] paths) {
            this.index = index;
            this.value = value;
            this.paths = paths;
            this.mass = Arrays.stream(paths).mapToDouble(measure::weight).sum();
        }
    }

    final Measure measure;
    final List<List<Node>> levels = new ArrayList<>();

    /** For each date, the distinct values that paths with mass take, in rising order. */
    final double[][] values;

    /** For each point of the measure that has mass, its node on each level. */
    final Node[][] lineages;

    PathTree(Measure measure) {
        this.measure = measure;
        values = new double[measure.getSupport().getDimension()][];
        Node root = new Node(0, 0, Indices.where(measure.getSize(), i -> measure.weight(i) > 0));
        lineages = new Node[measure.getSize()][values.length + 1];
        Arrays.stream(lineages).forEach(lineage -> lineage[0] = root);
        levels.add(List.of(root));
        for (int date = 0; date < values.length; date++) {
            double[] all = Doubles.mapped(measure.getSupport().coordinates(date), Zeros::unsigned);
            values[date] = Arrays.stream(Indices.pick(all, root.paths))
                    .sorted()
                    .distinct()
                    .toArray();
            levels.add(new ArrayList<>());
            for (Node parent : levels.get(date)) {
                branch(parent, date, all);
            }
        }
    }

    /** Gives a node one child for each value that its paths take on a date. */
    private void branch(Node parent, int date, double[] all) {
        List<Node> level = levels.get(date + 1);
        int first = level.size();
        int[] paths = parent.paths.clone();
        double[] next = Indices.pick(all, paths);
        Order.sort(next, paths);
        for (int from = 0, to = 1; to <= paths.length; to++) {
            if (to == paths.length || next[to] != next[from]) {
                int value = Arrays.binarySearch(values[date], next[from]);
                Node child = new Node(level.size(), value, Arrays.copyOfRange(paths, from, to));
                level.add(child);
                for (; from < to; from++) {
                    lineages[paths[from]][date + 1] = child;
                }
            }
        }
        parent.children = level.subList(first, level.size()).toArray(Node[]::new);
        parent.shares = Arrays.stream(parent.children)
                .mapToDouble(child -> child.mass / parent.mass)
                .toArray();
    }
}
