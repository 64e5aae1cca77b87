package otgis.pricing;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Text;
import otgis.result.ConstraintResult;
import otgis.result.Result;
import otgis.result.Status;
import otgis.result.Step;
import otgis.result.TransportResult;

/** Two solved bounds, presented as one result. */
class SolvedBounds implements PriceBounds {
    /** What only bounds from quotes have. */
    record FromQuotes(
            List<LocalDate> expiries,
            List<OptionQuote> quotes,
            List<Widening> widenings,
            @Nullable GridCheck gridCheck) {
        static final FromQuotes NONE = new FromQuotes(List.of(), List.of(), List.of(), null);
    }

    private final Result lower;
    private final Result upper;
    private final Hedge subHedge;
    private final Hedge superHedge;
    private final FromQuotes market;
    private final List<String> notes;
    private final double seconds;
    private List<Double> volatilities = List.of();

    SolvedBounds(Bound lower, Bound upper, FromQuotes market, Solving solving) {
        this(List.of(lower.solve(), upper.solve()), List.of(lower.hedge(), upper.hedge()), market, solving);
    }

    /** Each list has the lower bound's first. */
    SolvedBounds(List<? extends Result> solves, List<Hedge> hedges, FromQuotes market, Solving solving) {
        this.lower = solves.get(0);
        this.upper = solves.get(1);
        this.subHedge = hedges.get(0);
        this.superHedge = hedges.get(1);
        this.market = market;
        this.notes = Stream.of(solving.notes(), lower.getNotes(), upper.getNotes())
                .flatMap(List::stream)
                .distinct()
                .toList();
        this.seconds = solving.seconds();
    }

    /** Finds the bounds' volatilities, if the payoff has any. It is called before the result is handed out. */
    final void quote(PathPayoff payoff, List<LocalDate> dates) {
        double years = dates.isEmpty() ? 0 : TermStructure.years(dates.get(0), dates.get(dates.size() - 1));
        double discount = getDiscounts().get(getDiscounts().size() - 1);
        List<Double> both = Stream.of(getLower(), getUpper())
                .map(value -> payoff.volatility(value, getForwards(), discount, years))
                .toList();
        volatilities = both.stream().allMatch(each -> each.isNaN()) ? List.of() : both;
    }

    @Override
    public List<Double> getImpliedVolatilities() {
        return volatilities;
    }

    @Override
    public double getLower() {
        return lower.getCost();
    }

    @Override
    public double getUpper() {
        return upper.getCost();
    }

    @Override
    public Hedge getSubHedge() {
        return subHedge;
    }

    @Override
    public Hedge getSuperHedge() {
        return superHedge;
    }

    @Override
    public TransportResult getLowerSolve() {
        return (TransportResult) lower;
    }

    @Override
    public TransportResult getUpperSolve() {
        return (TransportResult) upper;
    }

    @Override
    public List<LocalDate> getExpiries() {
        return market.expiries();
    }

    @Override
    public List<OptionQuote> getQuotes() {
        return market.quotes();
    }

    @Override
    public List<Widening> getWidenings() {
        return market.widenings();
    }

    @Override
    public @Nullable GridCheck getGridCheck() {
        return market.gridCheck();
    }

    @Override
    public String getKind() {
        return "priceBounds";
    }

    @Override
    public String getSize() {
        return lower.getSize()
                + (getQuotes().isEmpty() ? "" : ", " + getQuotes().size() + " quotes");
    }

    @Override
    public Status getStatus() {
        return lower.getStatus() == Status.CONVERGED ? upper.getStatus() : lower.getStatus();
    }

    @Override
    public String getMethod() {
        return lower.getMethod();
    }

    @Override
    public String getKernel() {
        return lower.getKernel();
    }

    @Override
    public double getEpsilon() {
        return lower.getEpsilon();
    }

    @Override
    public double getCost() {
        return lower.getCost();
    }

    @Override
    public double getObjective() {
        return lower.getObjective();
    }

    @Override
    public double getResidual() {
        return Math.max(lower.getResidual(), upper.getResidual());
    }

    @Override
    public double getLowerBound() {
        return subHedge.price();
    }

    @Override
    public double getUpperBound() {
        return superHedge.price();
    }

    @Override
    public int getIterations() {
        return lower.getIterations() + upper.getIterations();
    }

    @Override
    public List<Step> getHistory() {
        return Stream.concat(
                        lower.getHistory().stream(), upper.getHistory().stream().map(this::afterLower))
                .toList();
    }

    @Override
    public double getSeconds() {
        return seconds;
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return lower.getConstraints();
    }

    @Override
    public List<String> getNotes() {
        return notes;
    }

    @Override
    public String toString() {
        return "price bounds " + Text.number(getLower(), 6) + " to " + Text.number(getUpper(), 6);
    }

    private Step afterLower(Step step) {
        return new Step() {
            @Override
            public int getIteration() {
                return lower.getIterations() + step.getIteration();
            }

            @Override
            public double getResidual() {
                return step.getResidual();
            }

            @Override
            public double getEpsilon() {
                return step.getEpsilon();
            }

            @Override
            public double getSeconds() {
                return lower.getSeconds() + step.getSeconds();
            }
        };
    }
}
