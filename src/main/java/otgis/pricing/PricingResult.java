package otgis.pricing;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.TermStructure;
import otgis.result.ConstraintResult;
import otgis.result.Result;
import otgis.result.Status;
import otgis.result.Step;

/** What bounds and models have in common: their market, their notes, and a solve whose figures they show. */
abstract class PricingResult implements Result {
    /** The quotes as they were used. Bounds from two laws have a market without dates. */
    final TermStructure market;

    private final @Nullable Market whole;
    private final Result solve;
    private final String kind;
    private final List<String> notes;
    private final double seconds;

    PricingResult(Result solve, @Nullable GridMarket used, Solving solving) {
        this.market = used == null ? new TermStructure(List.of(), null, List.of(), List.of()) : used.market();
        this.whole = used == null ? null : new Market(used.whole());
        this.solve = solve;
        this.kind = solving.kind();
        this.notes = Stream.concat(market.notes().stream(), solving.notes().stream())
                .distinct()
                .toList();
        this.seconds = solving.seconds();
    }

    public Market getMarket() {
        if (whole == null) {
            throw new BadInputException("bounds from two laws have no market");
        }
        return whole;
    }

    public List<LocalDate> getExpiries() {
        return market.expiries();
    }

    public List<LocalDate> getDates() {
        return market.dates();
    }

    public List<OptionQuote> getQuotes() {
        return market.quotes();
    }

    public List<PriceBounds.Widening> getWidenings() {
        return market.widenings();
    }

    @Override
    public String getKind() {
        return kind;
    }

    @Override
    public String getSize() {
        return solve.getSize()
                + (getQuotes().isEmpty() ? "" : ", " + getQuotes().size() + " quotes");
    }

    @Override
    public double getSeconds() {
        return seconds;
    }

    @Override
    public List<String> getNotes() {
        return notes;
    }

    @Override
    public Status getStatus() {
        return solve.getStatus();
    }

    @Override
    public String getMethod() {
        return solve.getMethod();
    }

    @Override
    public String getKernel() {
        return solve.getKernel();
    }

    @Override
    public double getEpsilon() {
        return solve.getEpsilon();
    }

    @Override
    public double getCost() {
        return solve.getCost();
    }

    @Override
    public double getObjective() {
        return solve.getObjective();
    }

    @Override
    public double getResidual() {
        return solve.getResidual();
    }

    @Override
    public double getLowerBound() {
        return solve.getLowerBound();
    }

    @Override
    public double getUpperBound() {
        return solve.getUpperBound();
    }

    @Override
    public int getIterations() {
        return solve.getIterations();
    }

    @Override
    public List<Step> getHistory() {
        return solve.getHistory();
    }

    @Override
    public List<ConstraintResult> getConstraints() {
        return solve.getConstraints();
    }
}
