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

    /** Plain transport between two lists of weights, each of which sums to 1. */
    public static Model between(double[] source, double[] target, Cells cost, double epsilon) {
        boolean[] empty = new boolean[target.length];
        for (int j = 0; j < empty.length; j++) {
            empty[j] = target[j] == 0;
        }
        Label columns = new Label("target", "the target measure");
        Coupling plan = new Coupling(
                new int[] {0, target.length},
                cost,
                1,
                new Label("source", "the source measure"),
                columns,
                Limits.exactly(source),
                List.of(),
                new Features(source.length, List.of(), List.of()),
                Features.identity(target.length),
                new Joints(List.of(), source.length, target.length),
                empty,
                null,
                null);
        Group sums = Group.plain(columns.name(), columns.description(), Group.Kind.MARGINAL, 0, Limits.exactly(target));
        return new Model(List.of(plan), List.of(sums), epsilon, 1, true);
    }

    /** The number of shared constraints. */
    public int shared() {
        return groups.isEmpty() ? 0 : groups.get(groups.size() - 1).end();
    }

    /** The number of rows and columns of all the plans. */
    public double points() {
        return couplings.stream()
                .mapToDouble(plan -> (double) plan.rows() + plan.columns())
                .sum();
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

    /** The most that a unit of mass can pay for missing one soft shared constraint; 0 if there is none. */
    public double sharedPenalty() {
        return groups.stream()
                .mapToDouble(group -> group.limits().price())
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    public boolean hasNamedCost() {
        return couplings.stream().anyMatch(coupling -> coupling.cost() instanceof GroundCost);
    }

    public boolean hasCapacity() {
        return couplings.stream().anyMatch(coupling -> coupling.capacity() != null);
    }

    public Optional<Group> group(Group.Kind kind) {
        for (Group group : groups) {
            if (group.kind() == kind) {
                return Optional.of(group);
            }
        }
        return Optional.empty();
    }

    /** Whether the model asks only for one plan's marginals and mass. */
    public boolean hasOnlyMarginals() {
        boolean only = couplings.size() == 1 && couplings.get(0).isScaledKernel();
        for (Group group : groups) {
            only &= group.kind() == Group.Kind.MARGINAL || group.kind() == Group.Kind.TOTAL;
        }
        return only;
    }

    /** Whether this model was made from the other by changing nothing but costs. */
    public boolean hasConstraintsOf(Model other) {
        boolean same = epsilon == other.epsilon
                && mass == other.mass
                && couplings.size() == other.couplings.size()
                && groups.equals(other.groups);
        for (int p = 0; same && p < couplings.size(); p++) {
            Coupling theirs = other.couplings.get(p);
            same = couplings.get(p).withCost(theirs.cost()).equals(theirs);
        }
        return same;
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
