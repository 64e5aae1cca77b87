package otgis.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Every problem, as the methods see it: minimise the sum over plans p of weight (cost . p + epsilon sum(p (log p - 1))),
 * plus the penalties of soft limits, under each plan's row constraints and the groups of shared constraints.
 *
 * @param mass each plan's mass if {@code massFixed}, else its rough size
 */
public record Model(List<Coupling> couplings, List<Group> groups, double epsilon, double mass, boolean massFixed) {
    /** Up to this many plans, one matrix of all the shared constraints takes no more work than one for each plan. */
    private static final int FEW_PLANS = 4;

    /** The number of shared constraints. */
    public int shared() {
        return groups.isEmpty() ? 0 : groups.get(groups.size() - 1).end();
    }

    public double cells() {
        return couplings.stream().mapToDouble(Coupling::cells).sum();
    }

    /** The limits of every group, and of every plan's rows. */
    public Stream<Limits> limits() {
        return Stream.concat(
                groups.stream().map(Group::limits), couplings.stream().map(Coupling::rowLimits));
    }

    /** Every plan's conditional constraints. */
    public Stream<Conditional> conditionals() {
        return couplings.stream().flatMap(coupling -> coupling.conditionals().stream());
    }

    /** Whether no constraint can be missed for a penalty. */
    public boolean isHard() {
        return limits().allMatch(Limits::isHard) && conditionals().allMatch(Conditional::isHard);
    }

    /** The most that a unit of mass can pay for missing one soft conditional constraint; 0 if there is none. */
    public double conditionalPenalty() {
        return conditionals()
                .filter(each -> !each.isHard())
                .mapToDouble(each -> each.price() * each.unit())
                .max()
                .orElse(0);
    }

    public boolean hasCapacity() {
        return couplings.stream().anyMatch(coupling -> coupling.capacity() != null);
    }

    public Optional<Group> group(Group.Kind kind) {
        return groups.stream().filter(group -> group.kind() == kind).findFirst();
    }

    /** A group whose functions sum to 1 in every cell, so that its multipliers can scale rows whose mass is not held. */
    public Optional<Group> gauge() {
        return group(Group.Kind.TOTAL)
                .or(() -> group(Group.Kind.MARGINAL).filter(g -> g.limits().isRelaxed()));
    }

    public Model withCouplings(UnaryOperator<Coupling> change) {
        return new Model(couplings.stream().map(change).toList(), groups, epsilon, mass, massFixed);
    }

    public Model withGroups(List<Group> others) {
        return new Model(couplings, others, epsilon, mass, massFixed);
    }

    public Model withEpsilon(double other) {
        return new Model(couplings, groups, other, mass, massFixed);
    }

    /** Whether this is a barycenter of so many measures that each plan is best worked on in its own columns. */
    public boolean hasManyPlans() {
        return couplings.size() > FEW_PLANS && group(Group.Kind.DISC).isEmpty();
    }
}
