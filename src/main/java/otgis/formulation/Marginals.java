package otgis.formulation;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.InfeasibleException;
import otgis.kernel.KernelKind;
import otgis.numeric.Text;

/**
 * Both sides of a plan, with their masses reconciled.
 *
 * @param mass the plan's mass if {@code massFixed}, else its rough size
 */
public record Marginals(Marginal source, Marginal target, double mass, boolean massFixed, boolean partial) {
    /** Masses this close count as equal: single-precision files differ by about a tenth of it. */
    public static final double SAME_MASS = 1e-6;

    private static final double ROUNDING = 1e-12;

    /** Under this many cells, empty points cost too little to be worth removing. */
    private static final double FEW_CELLS = 1e4;

    /** A grid kernel spends on each point about what a dense pass spends on so many cells. */
    private static final double CELLS_PER_GRID_POINT = 100;

    public static Marginals settle(Marginal source, Marginal target, @Nullable Double movedMass, SolveContext context) {
        if (movedMass != null) {
            return new Marginals(
                    limited(source, movedMass, context), limited(target, movedMass, context), movedMass, true, true);
        }
        if (source.isFixed() && target.isFixed()) {
            return new Marginals(source, matched(target, source, context), source.mass(), true, false);
        }
        if (source.isFixed() || target.isFixed()) {
            return new Marginals(source, target, (source.isFixed() ? source : target).mass(), true, false);
        }
        double size = Math.max(source.mass(), target.mass());
        return size == 0
                ? new Marginals(source, target, 1, true, false)
                : new Marginals(source, target, size, false, false);
    }

    /** Where both sides are free and no mass is given, the first law of a coordinate sets the mass. */
    public Marginals withMassOfLaws(List<StatedConstraint> statements) {
        if (partial || source.measure() != null || target.measure() != null) {
            return this;
        }
        return statements.stream()
                .flatMap(statement -> Stream.ofNullable(statement.axisLaw))
                .map(axisLaw -> axisLaw.law().getMass())
                .filter(lawMass -> lawMass > 0)
                .findFirst()
                .map(lawMass -> new Marginals(source, target, lawMass, true, false))
                .orElse(this);
    }

    /** The end with the other's mass, which must be its own up to rounding in a file. */
    static Marginal matched(Marginal end, Marginal other, SolveContext context) {
        double difference = Math.abs(end.mass() - other.mass()) / Math.max(end.mass(), other.mass());
        String masses = "the " + other.name() + " has mass " + Text.number(other.mass()) + " and the " + end.name()
                + " has mass " + Text.number(end.mass());
        if (difference > SAME_MASS) {
            String otherWays = context.kind.equals("barycenter")
                    ? "relaxSource"
                    : "transport with partial or relaxTarget, or conicTransport";
            throw new InfeasibleException(
                    masses + ", but they must be equal. Use normalized(); or, for unequal masses, " + otherWays + ".",
                    List.of(other.name(), end.name()));
        }
        if (difference > ROUNDING) {
            context.note("The masses count as equal: " + masses + ", so the " + end.name() + " was scaled to match.");
        }
        return end.withMass(other.mass());
    }

    String size() {
        return source.whole().getSize() + " x " + target.whole().getSize();
    }

    private static Marginal limited(Marginal end, double mass, SolveContext context) {
        if (!end.isFixed()) {
            return end;
        }
        double excess = mass / end.mass() - 1;
        if (excess > SAME_MASS) {
            throw new InfeasibleException(
                    "partial " + Text.number(mass) + " asks for more than the " + end.name() + "'s mass, "
                            + Text.number(end.mass()),
                    List.of("partial", end.name()));
        }
        if (excess > ROUNDING) {
            context.note("The " + end.name() + "'s mass, " + Text.number(end.mass())
                    + ", counts as equal to the partial" + " mass, and was scaled to match.");
        }
        return (excess > 0 ? end.withMass(mass) : end).asCap();
    }

    /** Both sides without their empty points, where that at least halves the cells and no grid kernel needs them. */
    Marginals compacted(PairCost cost, double epsilon, SolveContext context) {
        double cells = (double) source.support().getSize() * target.support().getSize();
        if (cells < FEW_CELLS || context.followsPaper()) {
            return this;
        }
        double kept = (double) source.pointsWithMass() * target.pointsWithMass();
        KernelKind kernel = context.monitor.settings().kernel();
        boolean onGrids = epsilon > 0
                && cost.suitsGrids()
                && !source.support().getFactors().isEmpty()
                && !target.support().getFactors().isEmpty();
        boolean needsGrids = kernel == KernelKind.FFT
                || kernel == KernelKind.SEPARABLE
                || (onGrids && kept > CELLS_PER_GRID_POINT * Math.sqrt(cells));
        return needsGrids || 2 * kept > cells
                ? this
                : new Marginals(source.withoutEmptyPoints(), target.withoutEmptyPoints(), mass, massFixed, partial);
    }
}
