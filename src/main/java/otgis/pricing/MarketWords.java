package otgis.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.Otgis;
import otgis.SolvingWords;
import otgis.TransportBuilder;
import otgis.error.BadInputException;
import otgis.formulation.GivenWords;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.result.SolveListener;

/** What {@code priceBounds} and {@code calibrate} are told of the market and of solving. */
final class MarketWords {
    final String kind;
    final GivenWords given;
    final List<Consumer<SolvingWords<?>>> solvingWords = new ArrayList<>();

    @Nullable
    OptionChain chain;

    List<String> expiries = List.of();
    List<String> observing = List.of();
    /** One for all expiries, or one for each. */
    List<String> roots = List.of();

    List<Double> forwards = List.of();
    List<Double> discounts = List.of();
    double @Nullable [] moneyness;
    double timeLimit = Double.POSITIVE_INFINITY;
    SolveListener listener = new SolveListener() {};

    MarketWords(String kind) {
        this.kind = kind;
        this.given = new GivenWords(kind);
    }

    void quotes(OptionChain quoted) {
        given.once("quotes");
        chain = quoted;
    }

    void expiries(List<?> dates) {
        expiries = texts("expiries", dates);
    }

    void observing(List<?> dates) {
        observing = texts("observing", dates);
    }

    void roots(List<String> names) {
        roots = texts("roots", names);
    }

    void forwards(double... values) {
        forwards = positive("forwards", values);
    }

    void discounts(double... values) {
        discounts = positive("discounts", values);
    }

    void moneyness(Support support) {
        if (support.getDimension() != 1) {
            throw new BadInputException("moneyness needs points on the line, but got " + support);
        }
        double[] points = Arrays.stream(support.getPoints())
                .map(x -> x + 0.0)
                .sorted()
                .distinct()
                .toArray();
        if (points[0] < 0 || points[0] >= 1 || points[points.length - 1] <= 1) {
            throw new BadInputException("moneyness is price over forward, so its points lie on both sides of 1 and none"
                    + " below 0, as in grid(0, 2.5, 201); these run from " + Text.number(points[0]) + " to "
                    + Text.number(points[points.length - 1]));
        }
        given.once("moneyness");
        moneyness = points;
    }

    void timeLimit(double seconds) {
        Otgis.transport().timeLimit(seconds);
        given.once("timeLimit");
        timeLimit = seconds;
    }

    /** Trying the word on a spare problem reports a bad value where the user wrote it. */
    void passOn(String word, Consumer<SolvingWords<?>> action) {
        action.accept(Otgis.transport());
        given.once(word);
        solvingWords.add(action);
    }

    /** Starts the clock. */
    Solving solving(double epsilon) {
        return new Solving(
                solvingWords.stream()
                        .<Consumer<TransportBuilder>>map(word -> word::accept)
                        .toList(),
                epsilon,
                timeLimit,
                listener);
    }

    <T> T required(@Nullable T value, String what) {
        if (value == null) {
            throw new BadInputException(kind + " needs " + what);
        }
        return value;
    }

    /** Refuses a list that was given with another length than these. */
    static void requireEach(String word, List<?> values, String each, int count) {
        if (!values.isEmpty() && values.size() != count) {
            throw new BadInputException(word + " takes " + count + (count == 1 ? " value" : " values")
                    + ", one for each " + each + ", but got " + values.size());
        }
    }

    private List<String> texts(String word, List<?> values) {
        if (values.isEmpty()) {
            throw new BadInputException(word + " needs one value or more");
        }
        given.once(word);
        return values.stream().map(String::valueOf).toList();
    }

    private List<Double> positive(String word, double[] values) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value))) {
            throw new BadInputException(word + " must be positive and finite, but are "
                    + (values.length == 0
                            ? "none"
                            : Text.list(
                                    Arrays.stream(values).mapToObj(Text::fault).toList())));
        }
        given.once(word);
        return Arrays.stream(values).boxed().toList();
    }
}
