package otgis.dsl;

import groovy.lang.Closure;
import groovy.lang.DelegatesTo;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import otgis.AdaptedTransportBuilder;
import otgis.ConicCost;
import otgis.Cost;
import otgis.Otgis;
import otgis.ParticlesBuilder;
import otgis.PathsBuilder;
import otgis.ProblemBuilder;
import otgis.dsl.internal.PathClosures;
import otgis.dsl.internal.Run;
import otgis.dsl.internal.Values;
import otgis.error.BadInputException;
import otgis.measure.Statistic;
import otgis.pricing.CalibrationBuilder;
import otgis.pricing.MarketModel;
import otgis.pricing.PriceBounds;
import otgis.pricing.PriceBoundsBuilder;
import otgis.pricing.Pricing;
import otgis.result.AdaptedResult;
import otgis.result.BarycenterResult;
import otgis.result.ConicResult;
import otgis.result.DivergenceResult;
import otgis.result.PairwiseResult;
import otgis.result.ParticleResult;
import otgis.result.PathResult;
import otgis.result.ProjectionResult;
import otgis.result.Result;
import otgis.result.SlicedResult;
import otgis.result.TransportResult;
import otgis.result.WeakResult;

/**
 * The words that stand anywhere in a script. Each is a thin call into the Java API, and takes any number, list, range, array or
 * EJML matrix where numbers are. The constants, parameters and blocks are here. The words of other fields are inherited, so that
 * one static import brings them all.
 */
public final class Words extends TradeWords {
    /** As a cost it forbids a pair. */
    public static final double INF = Double.POSITIVE_INFINITY;

    public static final Cost squaredDistance = Cost.SQUARED_DISTANCE;
    public static final Cost distance = Cost.DISTANCE;
    public static final Cost manhattanDistance = Cost.MANHATTAN_DISTANCE;
    public static final Cost cosineDistance = Cost.COSINE_DISTANCE;
    public static final ConicCost hellingerKantorovich = ConicCost.HELLINGER_KANTOROVICH;

    public static final Statistic runningMax = Statistic.RUNNING_MAX;
    public static final Statistic runningMin = Statistic.RUNNING_MIN;
    public static final Statistic runningAverage = Statistic.RUNNING_AVERAGE;

    private Words() {}

    /** A value that {@code --set name=value} overrides. The text is read as the kind of value that the default is. */
    public static @Nullable Object param(Object name, @Nullable Object usual) {
        return Run.current().parameter(Values.text(name, "a parameter's name"), usual);
    }

    /** A value that {@code --set name=value} must give. */
    public static Object param(Object name) {
        Object value = param(name, null);
        if (value == null) {
            throw new BadInputException(
                    "the parameter '" + name + "' has no default; give it with --set " + name + "=VALUE");
        }
        return value;
    }

    private static <B extends ProblemBuilder<B, R>, R extends Result> R solve(
            B builder, Function<B, SolvingBlock> block, Closure<?> words) {
        return block.apply(builder).performSolve(words, builder::solve);
    }

    /** Solves for a plan under any constraints. */
    public static TransportResult transport(
            @DelegatesTo(value = TransportBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        return solve(Otgis.transport(), TransportBlock::new, words);
    }

    /** Finds the probability vector nearest to a prior under linear equations. */
    public static ProjectionResult projection(
            @DelegatesTo(value = ProjectionBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        return solve(Otgis.projection(), ProjectionBlock::new, words);
    }

    /** Transport in which each source point pays only for the mean of where it goes. */
    public static WeakResult weakTransport(
            @DelegatesTo(value = WeakTransportBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        return solve(Otgis.weakTransport(), WeakTransportBlock::new, words);
    }

    /** Transport between unequal masses. */
    public static ConicResult conicTransport(
            @DelegatesTo(value = ConicTransportBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        return solve(Otgis.conicTransport(), ConicTransportBlock::new, words);
    }

    /** Finds the measure nearest to several others. */
    public static BarycenterResult barycenter(
            @DelegatesTo(value = BarycenterBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        return solve(Otgis.barycenter(), BarycenterBlock::new, words);
    }

    /** The transport objective, less the mean of each measure's objective to itself. */
    public static DivergenceResult sinkhornDivergence(
            @DelegatesTo(value = DivergenceBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        return solve(Otgis.sinkhornDivergence(), DivergenceBlock::new, words);
    }

    /** The cost of one kind of transport from every measure of a list to every other. */
    public static PairwiseResult pairwiseTransport(
            @DelegatesTo(value = PairwiseBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        return solve(Otgis.pairwiseTransport(), PairwiseBlock::new, words);
    }

    /** The mean cost of transport between two measures' projections on lines. */
    public static SlicedResult slicedTransport(
            @DelegatesTo(value = SlicedBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        return solve(Otgis.slicedTransport(), SlicedBlock::new, words);
    }

    /** A statistic of a path: its value on the first date, and its update in the step from x to y. */
    public static Statistic running(Closure<?> start, Closure<?> update) {
        return PathClosures.statistic(start, update);
    }

    /** Solves for a law of whole paths over several dates. */
    public static PathResult paths(
            @DelegatesTo(value = PathsBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        PathsBuilder builder = Otgis.paths();
        return new PathsBlock(builder).performSolve(words, builder::solve);
    }

    /** Bicausal transport between two laws of paths. */
    public static AdaptedResult adaptedTransport(
            @DelegatesTo(value = AdaptedTransportBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        AdaptedTransportBuilder builder = Otgis.adaptedTransport();
        return new AdaptedTransportBlock(builder).performSolve(words, builder::solve);
    }

    /** The law of identical particles with the least expected sum of a cost over all pairs. */
    public static ParticleResult particles(
            @DelegatesTo(value = ParticlesBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        ParticlesBuilder builder = Otgis.particles();
        return new ParticlesBlock(builder).performSolve(words, builder::solve);
    }

    /** The least and the greatest price of a payoff that the quotes allow, with their hedges. */
    public static PriceBounds priceBounds(
            @DelegatesTo(value = PriceBoundsBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        PriceBoundsBuilder builder = Pricing.priceBounds();
        return new PriceBoundsBlock(builder).performSolve(words, builder::solve);
    }

    /** One martingale that prices every quote within its bid and ask. */
    public static MarketModel calibrate(
            @DelegatesTo(value = CalibrationBlock.class, strategy = Closure.DELEGATE_FIRST) Closure<?> words) {
        CalibrationBuilder builder = Pricing.calibrate();
        return new CalibrationBlock(builder).performSolve(words, builder::solve);
    }
}
