package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import otgis.measure.Measure;
import otgis.measure.Support;

/** A law of paths as a tree: a node for each past that has mass. Level 0 is the root, and level t + 1 holds date t. */
final class PathTree {
    /** One past. */
    static final class Node {
        /** Its number within its level. */
        final int index;

        final double value;
        final Map<Double, Node> children = new LinkedHashMap<>();
        /** Its number among its parent's children. */
        final int place;

        double mass;

        Node(int index, int place, double value) {
            this.index = index;
            this.place = place;
            this.value = value;
        }

        /** The law of the next value. */
        Measure next() {
            return Measure.of(
                    Support.points(children.values().stream()
                            .mapToDouble(child -> child.value)
                            .toArray()),
                    children.values().stream()
                            .mapToDouble(child -> child.mass / mass)
                            .toArray());
        }
    }

    final Measure measure;
    final List<List<Node>> levels = new ArrayList<>();
    /** For each point of the measure, its node on each level; none if it has no mass. */
    final Node[][] lineages;

    PathTree(Measure measure) {
        this.measure = measure;
        int dates = measure.getSupport().getDimension();
        for (int level = 0; level <= dates; level++) {
            levels.add(new ArrayList<>());
        }
        levels.get(0).add(new Node(0, 0, 0));
        lineages = new Node[measure.getSize()][];
        for (int i = 0; i < lineages.length; i++) {
            lineages[i] = new Node[measure.weight(i) > 0 ? dates + 1 : 0];
            for (int level = 0; level < lineages[i].length; level++) {
                lineages[i][level] = level == 0
                        ? levels.get(0).get(0)
                        : child(
                                lineages[i][level - 1],
                                level,
                                measure.getSupport().coordinate(i, level - 1) + 0.0);
                lineages[i][level].mass += measure.weight(i);
            }
        }
    }

    private Node child(Node parent, int level, double value) {
        Node child = parent.children.get(value);
        if (child == null) {
            child = new Node(levels.get(level).size(), parent.children.size(), value);
            parent.children.put(value, child);
            levels.get(level).add(child);
        }
        return child;
    }
}
