package otgis.dsl;

import groovy.lang.Closure;
import java.time.LocalDate;
import java.util.List;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;
import otgis.error.BadInputException;
import otgis.pricing.OptionChain;
import otgis.pricing.PriceBoundsBuilder;

/** The words of {@code priceBounds}. */
public final class PriceBoundsBlock extends SolvingBlock {
    private final PriceBoundsBuilder builder;

    PriceBoundsBlock(PriceBoundsBuilder builder) {
        super("priceBounds", builder);
        this.builder = builder;
    }

    public PriceBoundsBlock quotes(Object chain) {
        builder.quotes(Values.as(OptionChain.class, chain, "quotes", "a chain from readOptionChain"));
        return this;
    }

    /** Two dates, as text or as {@code LocalDate}s. */
    public PriceBoundsBlock expiries(Object... dates) {
        List<?> two = two(dates, "expiries");
        builder.expiries(date(two.get(0)), date(two.get(1)));
        return this;
    }

    public PriceBoundsBlock payoff(Closure<?> function) {
        Callback callback = new Callback(function, "payoff", "s1, s2");
        builder.payoff((first, second) -> callback.call(first, second));
        return this;
    }

    public PriceBoundsBlock forwards(Object... forwards) {
        double[] two = Numbers.vector(two(forwards, "forwards"), "forwards");
        builder.forwards(two[0], two[1]);
        return this;
    }

    public PriceBoundsBlock discounts(Object... discounts) {
        double[] two = Numbers.vector(two(discounts, "discounts"), "discounts");
        builder.discounts(two[0], two[1]);
        return this;
    }

    public PriceBoundsBlock moneyness(Object support) {
        builder.moneyness(Values.support(support, "moneyness"));
        return this;
    }

    public PriceBoundsBlock root(Object name) {
        builder.root(Values.text(name, "root"));
        return this;
    }

    public PriceBoundsBlock roots(Object... names) {
        List<?> two = two(names, "roots");
        builder.roots(Values.text(two.get(0), "each root"), Values.text(two.get(1), "each root"));
        return this;
    }

    public PriceBoundsBlock widenQuotes() {
        builder.widenQuotes();
        return this;
    }

    public PriceBoundsBlock checkGrid() {
        builder.checkGrid();
        return this;
    }

    public PriceBoundsBlock from(Object law) {
        builder.from(Values.measure(law, "from"));
        return this;
    }

    public PriceBoundsBlock to(Object law) {
        builder.to(Values.measure(law, "to"));
        return this;
    }

    public PriceBoundsBlock epsilon(Object weight) {
        builder.epsilon(Numbers.number(weight, "epsilon"));
        return this;
    }

    private static String date(Object date) {
        return date instanceof LocalDate ? date.toString() : Values.text(date, "each expiry");
    }

    private static List<?> two(Object[] arguments, String word) {
        List<?> values = Values.several(arguments, word);
        if (values.size() != 2) {
            throw new BadInputException(word + " takes two values, one for each date, but got " + values.size());
        }
        return values;
    }
}
