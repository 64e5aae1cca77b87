package otgis;

import static otgis.formulation.GivenWords.finite;
import static otgis.formulation.GivenWords.positive;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.ConicProblem;
import otgis.formulation.SolveContext;
import otgis.measure.Measure;
import otgis.numeric.Doubles;
import otgis.result.ConicResult;

/** Unbalanced transport as a plan of mass 1 between pairs of a point and a mass. */
public final class ConicTransportBuilder extends RegularizedBuilder<ConicTransportBuilder, ConicResult> {
    private @Nullable Measure source;
    private @Nullable Measure target;
    private @Nullable ConicCost cost;
    private @Nullable Double unit;
    private double @Nullable [] levels;

    ConicTransportBuilder() {
        super("conicTransport");
    }

    public ConicTransportBuilder from(Measure measure) {
        source = measure;
        return once("from");
    }

    public ConicTransportBuilder to(Measure measure) {
        target = measure;
        return once("to");
    }

    public ConicTransportBuilder cost(ConicCost chosen) {
        cost = chosen;
        return once("cost");
    }

    /** The mass of level 1. */
    public ConicTransportBuilder unit(double mass) {
        unit = positive("unit", mass);
        return once("unit");
    }

    /** The multiples of the unit that a lifted point may carry. The top one must hold each measure's whole mass. */
    public ConicTransportBuilder levels(double... multiples) {
        if (Arrays.stream(multiples).anyMatch(level -> finite("a level", level) < 0)
                || Arrays.stream(multiples).noneMatch(level -> level > 0)
                || Arrays.stream(multiples).distinct().count() < multiples.length) {
            throw new BadInputException(
                    "levels must be distinct and not negative, with one above 0, as in: levels 0..8");
        }
        levels = multiples.clone();
        return once("levels");
    }

    @Override
    ConicResult solve(SolveContext context) {
        Measure from = required(source, "from", "from mu to nu");
        Measure to = required(target, "to", "from mu to nu");
        ConicCost chosen = required(cost, "cost", "cost hellingerKantorovich");
        double step = required(unit, "unit", "unit 0.5");
        double[] masses = Doubles.mapped(required(levels, "levels", "levels 0..8"), level -> level * step);
        double epsilon = chosenEpsilon();
        ConicCost.Function function = chosen.function;
        return ConicProblem.solve(from, to, function == null ? null : function::apply, masses, epsilon, context);
    }
}
