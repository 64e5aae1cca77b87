package otgis.pricing;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Text;
import otgis.result.ConstraintResult;
import otgis.result.Status;
import otgis.result.Step;
import otgis.result.TransportResult;

/** Two solved bounds, presented as one result. */
final class SolvedBounds implements PriceBounds {
    /** What only bounds from quotes have. */
    record FromQuotes(
            List<LocalDate> expiries,
            List<OptionQuote> quotes,
            List<Widening> widenings,
            @Nullable GridCheck gridCheck) {
        static final FromQuotes NONE = new FromQuotes(List.of(), List.of(), List.of(), null);
    }

    private final Bound lower;
    private final Bound upper;
    private final FromQuotes market;
    private final List<String> notes;
    private final double seconds;

    SolvedBounds(Bound lower, Bound upper, FromQuotes market, Solving solving) {
        this.lower = lower;
        this.upper = upper;
        this.market = market;
        this.notes = Stream.of(
                        solving.notes(), lower.solve().getNotes(), upper.solve().getNotes())
                .flatMap(List::stream)
                .distinct()
                .toList();
        this.seconds = solving.seconds();
    }

    @Override
    public double getLower() {
        return lower.value();
    }

    @Override
    public double getUpper() {
        return upper.value();
    }

    @Override
    public Hedge getSubHedge() {
        return lower.hedge();
    }

    @Override
    public Hedge getSuperHedge() {
        return upper.hedge();
    }

    @Override
    public TransportResult getLowerSolve() {
        return lower.solve();
    }

    @Override
    public TransportResult getUpperSolve() {
        return upper.solve();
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
        return lower.solve().getSize()
                + (getQuotes().isEmpty() ? "" : ", " + getQuotes().size() + " quotes");
    }

    @Override
    public Status getStatus() {
        return lower.solve().getStatus() == Status.CONVERGED
                ? upper.solve().getStatus()
                : lower.solve().getStatus();
    }

    @Override
    public String getMethod() {
        return lower.solve().getMethod();
    }

    @Override
    public String getKernel() {
        return lower.solve().getKernel();
    }

    @Override
    public double getEpsilon() {
        return lower.solve().getEpsilon();
    }

    @Override
    public double getCost() {
        return lower.value();
    }

    @Override
    public double getObjective() {
        return lower.solve().getObjective();
    }

    @Override
    public double getResidual() {
        return Math.max(lower.solve().getResidual(), upper.solve().getResidual());
    }

    @Override
    public double getLowerBound() {
        return lower.hedge().price();
    }

    @Override
    public double getUpperBound() {
        return upper.hedge().price();
    }

    @Override
    public int getIterations() {
        return lower.solve().getIterations() + upper.solve().getIterations();
    }

    @Override
    public List<Step> getHistory() {
        return Stream.concat(
                        lower.solve().getHistory().stream(),
                        upper.solve().getHistory().stream().map(this::afterLower))
                .toList();
    }

    @Override
    public double getSeconds() {
        return seconds;
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return lower.solve().getConstraints();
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
                return lower.solve().getIterations() + step.getIteration();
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
                return lower.solve().getSeconds() + step.getSeconds();
            }
        };
    }
}
