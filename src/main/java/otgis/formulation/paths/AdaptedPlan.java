package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import otgis.formulation.paths.PathTree.Node;

/** A bicausal plan as a product of small couplings. A row follows only the pairs of pasts that have mass. */
final class AdaptedPlan {
    /** One source path's masses, and what they cost over all dates. */
    record Row(double[] masses, double cost) {}

    /** A past of the target, with its probability given a past of the source. */
    private record Partner(Node node, double share) {}

    private record Pair(Node source, Node target) {}

    private final PathTree source;
    private final PathTree target;
    private final AdaptedStep[] steps;
    private final AdaptedCoupler coupler;
    private final Map<Pair, double[]> couplings = new HashMap<>();

    AdaptedPlan(PathTree source, PathTree target, AdaptedStep[] steps, AdaptedCoupler coupler) {
        this.source = source;
        this.target = target;
        this.steps = steps;
        this.coupler = coupler;
    }

    synchronized Row row(int path) {
        double weight = source.measure.weight(path);
        List<Partner> partners =
                weight > 0 ? List.of(new Partner(target.levels.get(0).get(0), 1)) : List.of();
        double cost = 0;
        for (AdaptedStep step : steps) {
            Node from = source.lineages[path][step.date + 1];
            partners = onward(step, source.lineages[path][step.date], from, partners);
            for (Partner partner : partners) {
                cost += weight * partner.share * step.stepCost(from, partner.node);
            }
        }
        // Paths that repeat share their node's mass in proportion.
        double[] masses = new double[target.measure.getSize()];
        for (Partner partner : partners) {
            for (int j : partner.node.paths) {
                masses[j] = weight * partner.share * target.measure.weight(j) / partner.node.mass;
            }
        }
        return new Row(masses, cost);
    }

    /** The partners of the source's past {@code from}, given those of its parent. */
    private List<Partner> onward(AdaptedStep step, Node parent, Node from, List<Partner> partners) {
        List<Partner> next = new ArrayList<>();
        for (Partner partner : partners) {
            double[] masses = step.epsilon > 0
                    ? step.kept(parent, partner.node)
                    : couplings.computeIfAbsent(new Pair(parent, partner.node), pair -> coupled(step, pair));
            int row = from.index - parent.children[0].index;
            Node[] columns = partner.node.children;
            for (int j = 0; j < columns.length; j++) {
                double share = partner.share * masses[row * columns.length + j] / parent.shares[row];
                if (share > 0) {
                    next.add(new Partner(columns[j], share));
                }
            }
        }
        return next;
    }

    /** At epsilon 0 few pairs of pasts get mass, so their couplings are found again and not kept by the induction. */
    private double[] coupled(AdaptedStep step, Pair pair) {
        return Objects.requireNonNull(coupler.couple(step, pair.source, pair.target))
                .masses();
    }
}
