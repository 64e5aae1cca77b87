package otgis.pricing.bounds;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import otgis.formulation.ConstraintReport;
import otgis.formulation.RowPlan;
import otgis.formulation.paths.PathOutcome;
import otgis.measure.Measure;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Order;
import otgis.numeric.Text;
import otgis.pricing.internal.ForwardingResult;
import otgis.pricing.trade.Instrument;
import otgis.result.ConstraintResult;
import otgis.result.PathResult;
import otgis.result.Plan;
import otgis.result.Result;

/**
 * A law of paths that first draws one of several laws on the same prices, and then follows it. Its cost is the trade's price. Its
 * multipliers and its steps are those of the solve that gave the hedge.
 */
final class MixedLaw extends ForwardingResult implements PathResult {
    /** A law with less weight is left out. */
    private static final double NEGLIGIBLE = 1e-12;

    private final List<PathResult> laws;
    private final double[] weights;
    private final double price;
    private final double sign;

    /** The price that the hedge's solve proves on its own prices. */
    private final double proven;

    private final List<ConstraintResult> constraints = new ArrayList<>();

    /** @param hedged the probe that gives the hedge */
    MixedLaw(List<? extends Probe<?>> probes, Mixture mixture, Probe<?> hedged, Book book, Side side) {
        super(hedged.optimum().solve());
        Result solve = hedged.optimum().solve();
        int[] kept = Indices.where(probes.size(), j -> mixture.weights()[j] > NEGLIGIBLE);
        this.laws = Arrays.stream(kept)
                .mapToObj(j -> (PathResult) probes.get(j).optimum().solve())
                .toList();
        this.weights = Indices.pick(mixture.weights(), kept);
        this.price = mixture.price();
        this.sign = side.sign();
        double unproven = (side == Side.UPPER ? solve.getUpperBound() : solve.getLowerBound()) - solve.getCost();
        this.proven = hedged.optimum().cost() + unproven + book.outlay(hedged.quantities(), side);
        // A solve that had the instruments' quotes as constraints lists them after the options.
        List<String> instruments =
                IntStream.range(0, book.count()).mapToObj(book::name).toList();
        addOptions(solve.getConstraints().stream()
                .filter(constraint -> !instruments.contains(constraint.getName()))
                .toList());
        for (int k = 0; k < book.count(); k++) {
            Instrument quoted = book.instruments().get(k);
            double value = mixture.values()[k];
            constraints.add(ConstraintReport.single(
                    book.name(k),
                    "in [" + Text.number(quoted.bid()) + ", " + Text.number(quoted.ask()) + "]",
                    value,
                    book.miss(k, value),
                    sign * hedged.quantities()[k]));
        }
    }

    /** A mixture misses a quote by no more than its laws do on average. */
    private void addOptions(List<ConstraintResult> ofHedge) {
        List<List<ConstraintResult>> ofLaws =
                laws.stream().map(Result::getConstraints).toList();
        for (int c = 0; c < ofHedge.size(); c++) {
            int number = c;
            double[] mean = mixed(j -> {
                ConstraintResult met = ofLaws.get(j).get(number);
                return new double[] {met.getValue(), met.getViolation()};
            });
            ConstraintResult own = ofHedge.get(c);
            constraints.add(ConstraintReport.single(
                    own.getName(), own.getRequirement(), mean[0], mean[1], own.getMultiplier()));
        }
    }

    @Override
    public int getDates() {
        return laws.get(0).getDates();
    }

    @Override
    public Measure law(int date) {
        return Measure.of(
                laws.get(0).law(date).getSupport(),
                mixed(j -> laws.get(j).law(date).getWeights()));
    }

    @Override
    public Plan plan(int date) {
        List<Plan> plans = laws.stream().map(law -> law.plan(date)).toList();
        return new RowPlan(
                plans.get(0).getSourceSupport(),
                plans.get(0).getTargetSupport(),
                row -> mixed(j -> plans.get(j).row(row)));
    }

    @Override
    public List<double[][]> samplePoints(int count, long seed) {
        PathOutcome.requireSample(count, getDates());
        SplittableRandom random = new SplittableRandom(seed);
        long[] seeds = random.longs(laws.size()).toArray();
        double[] sums = weights.clone();
        Arrays.parallelPrefix(sums, Double::sum);
        int[] drawn = random.doubles(count)
                .mapToInt(draw -> Math.min(Order.firstAbove(sums, draw), sums.length - 1))
                .toArray();
        List<Iterator<double[][]>> paths = IntStream.range(0, laws.size())
                .mapToObj(j -> laws.get(j)
                        .samplePoints(Indices.where(count, k -> drawn[k] == j).length, seeds[j])
                        .iterator())
                .toList();
        return Arrays.stream(drawn).mapToObj(j -> paths.get(j).next()).toList();
    }

    @Override
    public double getCost() {
        return price;
    }

    @Override
    public double getObjective() {
        return sign * price;
    }

    @Override
    public double getResidual() {
        return Doubles.sum(mixed(j -> new double[] {laws.get(j).getResidual()}));
    }

    @Override
    public double getLowerBound() {
        return sign > 0 ? proven : Math.min(price, proven);
    }

    @Override
    public double getUpperBound() {
        return sign < 0 ? proven : Math.max(price, proven);
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return List.copyOf(constraints);
    }

    @Override
    public String toString() {
        return "paths " + getSize() + ": a mixture of " + laws.size() + " laws, cost " + Text.number(price);
    }

    /** The mean of some figures of each law. */
    private double[] mixed(IntFunction<double[]> ofLaw) {
        double[] mean = Doubles.scaled(weights[0], ofLaw.apply(0));
        for (int j = 1; j < weights.length; j++) {
            FAST.addScaled(weights[j], ofLaw.apply(j), mean, 0, mean.length);
        }
        return mean;
    }
}
