package otgis.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.kernel.KernelKind;
import otgis.measure.Measure;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.result.ParticleResult;
import otgis.solve.ParticleSolver;
import otgis.solve.control.Settings;
import otgis.solve.particles.Configuration;
import otgis.solve.particles.Enumeration;
import otgis.solve.particles.Interaction;
import otgis.solve.particles.Occupations;
import otgis.solve.particles.Requirements;

/** States the problem of identical particles on the points that can carry mass, and names the cause if it has no law. */
public final class ParticleProblem {
    /** The tables over pairs of points that a solve holds: costs, the basis's inverse, and the relaxation's matrices. */
    private static final int TABLES = 8;
    /** The bytes for each particle and point: the kept configurations, and each thread's fields. */
    private static final int BYTES_PER_PARTICLE_AND_POINT = 256;

    /** The multipliers of a proof are at most 1 in size, and differences under this are rounding. */
    private static final double ROUNDING = 1e-12;

    final int count;
    final Marginal particle;
    /** The indices of the points that can carry mass. */
    final int[] kept;

    final double mass;
    final Interaction interaction;
    final ParticleMoments moments;
    final Requirements requirements;
    private final SolveContext context;

    public ParticleProblem(
            int count, Marginal particle, PairCost cost, List<StatedConstraint> expectations, SolveContext context) {
        this.count = count;
        this.particle = particle;
        this.context = context;
        Settings settings = context.monitor.settings();
        if (!settings.isAuto() || !List.of(KernelKind.AUTO, KernelKind.DENSE).contains(settings.kernel())) {
            throw new BadInputException(
                    "particles has one method, on a dense table of costs; leave out 'method' and 'kernel'");
        }
        kept = Indices.where(particle.support().getSize(), i -> !particle.isEmptyAt(i));
        double points = kept.length;
        Memory.require(
                points * (TABLES * Double.BYTES * points + (double) BYTES_PER_PARTICLE_AND_POINT * count),
                "a problem of " + size(),
                "Use fewer points or particles");
        interaction = ParticleCosts.tabulate(count, particle, kept, cost, context);
        moments = new ParticleMoments(particle, expectations);
        Measure law = particle.measure();
        mass = law == null ? 1 : law.getMass();
        requirements = law == null
                ? moments.requirements(count)
                : Requirements.law(count, Doubles.of(kept.length, k -> law.weight(kept[k]) / mass));
    }

    /** Solves, with the configurations of an {@code earlier} result among the first. */
    public ParticleResult solve(@Nullable ParticleResult earlier) {
        List<Configuration> start = earlier == null ? List.of() : configurationsOf(earlier);
        requireRoom();
        try {
            return new ParticleOutcome(
                    this, ParticleSolver.solve(interaction, requirements, start, context.monitor), context);
        } catch (ParticleSolver.NoLaw proof) {
            throw explain(proof.multipliers());
        }
    }

    String size() {
        return count + " particles on " + Text.count(particle.support().getSize(), "point");
    }

    private List<Configuration> configurationsOf(ParticleResult earlier) {
        if (earlier.getCount() != count || !earlier.getLaw().getSupport().equals(particle.support())) {
            throw new BadInputException("startFrom needs a result for " + count
                    + " particles on the same points, but got one for " + earlier.getSize());
        }
        int[] places = Indices.inverse(kept, particle.support().getSize());
        return earlier.getConfigurations().stream()
                .map(configuration -> Indices.pick(places, configuration.getIndices()))
                .filter(at -> Arrays.stream(at).allMatch(place -> place >= 0))
                .map(Configuration::new)
                .toList();
    }

    /** Refuses what counting alone shows to be impossible. */
    private void requireRoom() {
        double[] occupations = requirements.occupations();
        if (count > kept.length && IntStream.range(0, kept.length).noneMatch(interaction::isShared)) {
            throw new InfeasibleException(
                    count + " particles do not fit on " + Text.count(kept.length, "point")
                            + (occupations == null ? "" : " with mass") + ", since pairCost forbids two on one point",
                    List.of(occupations == null ? "pairCost" : "law"));
        }
        if (occupations == null) {
            return;
        }
        int[] crowded = Occupations.crowded(interaction, occupations, context.monitor.workers());
        if (crowded.length > 0) {
            double share = Doubles.sum(Indices.pick(occupations, crowded)) / count;
            throw new InfeasibleException(
                    "the law has " + Text.number(share) + " of its mass on " + listed(crowded)
                            + ", but pairCost allows only one of the " + count + " particles there, which is 1/"
                            + count + " of the mass",
                    List.of("law"));
        }
    }

    /** Puts the multipliers of a proof that there is no law into words. */
    private InfeasibleException explain(double[] multipliers) {
        String allowed = "configurations of " + count + " particles that pairCost allows";
        if (Enumeration.provesNoneAllowed(interaction, context.monitor.workers())) {
            return new InfeasibleException(
                    "every configuration of " + size() + " has a pair that pairCost forbids", List.of("pairCost"));
        }
        if (particle.measure() != null) {
            double greatest = Arrays.stream(multipliers).max().orElseThrow();
            int[] overfull = Indices.where(kept.length, k -> multipliers[k] > greatest - ROUNDING);
            return new InfeasibleException(
                    "no " + allowed + " make this law. The nearest law found has too little mass on "
                            + listed(overfull),
                    List.of("law"));
        }
        List<StatedConstraint> conflict = moments.all.stream()
                .filter(moment -> Math.abs(moment.multiplier(multipliers)) * moment.unit() > ROUNDING)
                .map(ParticleMoments.Moment::statement)
                .toList();
        if (conflict.isEmpty()) {
            return new InfeasibleException("there are no " + allowed, List.of("pairCost"));
        }
        List<String> asked = conflict.stream()
                .map(statement -> statement.name + " " + statement.requirement())
                .toList();
        return new InfeasibleException(
                Text.list(asked) + " cannot hold" + (asked.size() > 1 ? " together" : "") + " for any law on "
                        + allowed,
                conflict.stream().map(statement -> statement.name).toList());
    }

    private String listed(int[] places) {
        List<String> points = Arrays.stream(places)
                .mapToObj(place -> Text.point(interaction.points()[place]))
                .toList();
        return (places.length == 1 ? "the point " : "the points ") + Text.list(points);
    }
}
