package otgis.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import otgis.kernel.KernelKind;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.CompensatedSum;
import otgis.numeric.Indices;
import otgis.numeric.Text;
import otgis.result.ConstraintResult;
import otgis.result.ParticleResult;
import otgis.result.Plan;
import otgis.result.Status;
import otgis.solve.ParticleSolver;
import otgis.solve.particles.Interaction;

/**
 * The result of {@code particles}, and its final check. The law, the cost and the constraints are summed afresh from the
 * configurations and their masses, with nothing of the master programme's rows.
 */
final class ParticleOutcome extends RecordedResult implements ParticleResult {
    /** Bounds that are further apart than this share of the objective prove no optimum, however loose the tolerance. */
    private static final double WIDEST_PROOF = 1e-6;

    private final int count;
    private final String size;
    private final Support support;
    private final List<Configuration> configurations = new ArrayList<>();
    private final Measure law;
    private final double[] potential;
    private final List<ConstraintResult> constraints = new ArrayList<>();
    private final double cost;
    private final double lowerBound;
    private final boolean proved;
    private final Status status;
    private final List<String> ownNotes = new ArrayList<>();
    private double objective;
    private double residual;

    ParticleOutcome(ParticleProblem problem, ParticleSolver.Found found, SolveContext context) {
        super(context);
        count = problem.count;
        size = problem.size();
        support = problem.particle.support();
        found.answer()
                .masses()
                .forEach((configuration, mass) -> configurations.add(new Placed(
                        support,
                        Indices.pick(problem.kept, configuration.points()),
                        problem.mass * mass,
                        problem.interaction.energy(configuration))));
        configurations.sort(Comparator.comparingDouble(configuration -> -configuration.getMass()));

        double[] weights = new double[support.getSize()];
        CompensatedSum total = new CompensatedSum();
        for (Configuration configuration : configurations) {
            total.add(configuration.getMass() * configuration.getCost());
            for (int point : configuration.getIndices()) {
                weights[point] += configuration.getMass() / count;
            }
        }
        law = Measure.of(support, weights);
        cost = total.value();
        objective = cost;
        double[] multipliers = found.answer().multipliers();
        double[] onKept = problem.requirements.potential(multipliers);
        potential = Indices.place(onKept, problem.kept, weights.length, Double.NEGATIVE_INFINITY);
        if (problem.particle.measure() == null) {
            checkExpectations(problem.moments, weights, multipliers);
        } else {
            checkLaw(problem, weights);
        }

        double tolerance = context.monitor.settings().tolerance();
        boolean holds = residual <= tolerance
                && configurations.stream().allMatch(each -> Interaction.isAllowed(each.getCost()));
        status = holds || !found.status().isSolved() ? found.status() : Status.STALLED;
        // A law that misses its constraints by rounding can cost that much less than the bound.
        lowerBound = Math.min(problem.mass * found.lowerBound(), objective);
        double scale = Math.max(Math.abs(objective), problem.mass * problem.interaction.finestCost());
        proved = holds && objective - lowerBound <= Math.min(tolerance, WIDEST_PROOF) * scale;
        if (!proved) {
            ownNotes.add(whyUnproved(found, (objective - lowerBound) / scale, tolerance));
        }
        if (Math.abs(problem.mass - 1) > tolerance) {
            ownNotes.add(
                    "The law has mass " + Text.number(problem.mass) + ", so the cost is that many times the expected"
                            + " sum over the pairs. Give law.normalized() for the expected sum itself.");
        }
    }

    private void checkLaw(ParticleProblem problem, double[] weights) {
        // All the particles draw on the law, so its derivative is the potential of each of them.
        ConstraintReport report = ConstraintReport.marginal(problem.particle, weights, potential, count);
        constraints.add(report);
        residual = report.violation() / problem.mass;
    }

    private void checkExpectations(ParticleMoments moments, double[] weights, double[] multipliers) {
        residual = Math.abs(law.getMass() - 1);
        for (ParticleMoments.Moment moment : moments.all) {
            StatedConstraint statement = moment.statement();
            ConstraintReport report =
                    ConstraintReport.scalar(statement, moment.mean(weights), moment.multiplier(multipliers));
            constraints.add(report);
            if (Double.isFinite(statement.price)) {
                objective += statement.price * report.violation();
            } else {
                residual = Math.max(residual, report.violation() / moment.unit());
            }
        }
    }

    private String whyUnproved(ParticleSolver.Found found, double share, double tolerance) {
        String cause;
        if (found.status() != Status.CONVERGED) {
            cause = "the search was ended early";
        } else if (share <= tolerance) {
            cause = "the tolerance lets the bounds stay apart";
        } else if (found.isExhaustive()) {
            cause = "every configuration was priced, but rounding keeps the bounds apart";
        } else {
            cause = "there are too many configurations to price them all";
        }
        String gap = Text.rough(objective - lowerBound) + (share < 1 ? " (" + Text.number(100 * share, 2) + "%)" : "");
        return "The optimum was searched for and not proved: " + cause
                + ". The lower bound is true, so no law is better by more than " + gap + ".";
    }

    @Override
    public int getCount() {
        return count;
    }

    @Override
    public Measure getLaw() {
        return law;
    }

    @Override
    public Plan getPairLaw() {
        return new RowPlan(support, support, this::partners);
    }

    /** The masses of the ordered pairs whose first particle is on this point. */
    private double[] partners(int point) {
        double[] row = new double[support.getSize()];
        for (Configuration configuration : configurations) {
            int[] at = configuration.getIndices();
            long here = Arrays.stream(at).filter(each -> each == point).count();
            double share = here * configuration.getMass() / count / (count - 1);
            // Each particle here has all the others as partners, so one of those here is left out.
            int own = Arrays.binarySearch(at, point);
            for (int other = 0; other < count && here > 0; other++) {
                row[at[other]] += other == own ? 0 : share;
            }
        }
        return row;
    }

    @Override
    public double[] getPotential() {
        return potential.clone();
    }

    @Override
    public List<Configuration> getConfigurations() {
        return List.copyOf(configurations);
    }

    @Override
    public boolean isProved() {
        return proved;
    }

    @Override
    public String getSize() {
        return size;
    }

    @Override
    public Status getStatus() {
        return status;
    }

    @Override
    public String getMethod() {
        return "column generation";
    }

    @Override
    public String getKernel() {
        return KernelKind.DENSE.toString();
    }

    @Override
    public double getEpsilon() {
        return 0;
    }

    @Override
    public double getCost() {
        return cost;
    }

    @Override
    public double getObjective() {
        return objective;
    }

    @Override
    public double getResidual() {
        return residual;
    }

    @Override
    public double getLowerBound() {
        return lowerBound;
    }

    @Override
    public double getUpperBound() {
        return objective;
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return List.copyOf(constraints);
    }

    @Override
    public List<String> getNotes() {
        return Stream.concat(ownNotes.stream(), super.getNotes().stream()).toList();
    }

    private record Placed(Support support, int[] indices, double mass, double cost) implements Configuration {
        @Override
        public int[] getIndices() {
            return indices.clone();
        }

        @Override
        public double[][] getCoordinates() {
            return Arrays.stream(indices).mapToObj(support::point).toArray(double[][]::new);
        }

        @Override
        public double getMass() {
            return mass;
        }

        @Override
        public double getCost() {
            return cost;
        }

        @Override
        public String toString() {
            return Arrays.stream(getCoordinates()).map(Text::point).collect(Collectors.joining(", ", "[", "]"))
                    + " with mass " + Text.number(mass);
        }
    }
}
