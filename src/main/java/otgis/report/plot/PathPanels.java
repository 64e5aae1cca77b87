package otgis.report.plot;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import otgis.measure.Measure;
import otgis.pricing.Hedge;
import otgis.pricing.MarketModel;
import otgis.pricing.OptionQuote;
import otgis.pricing.Strategy;
import otgis.report.raster.AxisRange;
import otgis.report.raster.Bins;
import otgis.report.raster.ResultScene;
import otgis.report.text.ResultSummary;
import otgis.result.PathResult;

/** The panels of results over several dates: fans of laws, sampled paths, smiles and hedges. */
final class PathPanels {
    private static final int[] PERCENTILES = {95, 75, 50, 25, 5};
    private static final int SAMPLED_PATHS = 8;
    /** Few enough for one legend. */
    private static final int MOST_DATES = 6;

    private static final int SMILE_POINTS = 80;
    private static final double PERCENT = 100;

    private final PanelBuilder panels;

    PathPanels(PanelBuilder panels) {
        this.panels = panels;
    }

    /** The laws' percentiles over time, and a few paths, along the first axis. */
    void addPaths(String name, PathResult result, String axis) {
        if (result.getDates() < 2) {
            return;
        }
        double[] dates = IntStream.range(0, result.getDates()).asDoubleStream().toArray();
        List<Measure> laws =
                IntStream.range(0, result.getDates()).mapToObj(result::law).toList();
        String label = laws.stream().allMatch(law -> law.getSupport().getDimension() == 1) ? axis : "first coordinate";
        Panel fan = open(name + "laws over time", "date", label);
        for (int percentile : PERCENTILES) {
            double[] values = laws.stream()
                    .mapToDouble(law -> quantile(law, percentile / PERCENT))
                    .toArray();
            fan.series.add(new Series(percentile + "%", Series.Style.LINE, dates, values));
        }
        Panel sampled = open(name + "sampled paths", "date", label);
        for (double[][] path : result.samplePoints(SAMPLED_PATHS, 1)) {
            sampled.series.add(new Series(
                    "",
                    Series.Style.STEPS,
                    dates,
                    Arrays.stream(path).mapToDouble(point -> point[0]).toArray()));
        }
    }

    /** For each expiry, the model's implied volatility through those of the bids and asks. */
    void addSmiles(MarketModel model) {
        for (LocalDate expiry : ResultSummary.hasVolatilities(model) ? model.getExpiries() : List.<LocalDate>of()) {
            List<OptionQuote> quotes = model.getQuotes().stream()
                    .filter(quote -> quote.expiry().equals(expiry))
                    .toList();
            double[] strikes = quotes.stream().mapToDouble(OptionQuote::strike).toArray();
            Panel panel = open("smile of " + expiry, "strike", "implied volatility, %");
            double step = (strikes[strikes.length - 1] - strikes[0]) / SMILE_POINTS;
            double[] even = IntStream.rangeClosed(0, SMILE_POINTS)
                    .mapToDouble(k -> strikes[0] + k * step)
                    .toArray();
            double[] own = Arrays.stream(even)
                    .map(strike -> shown(model.impliedVolatility(expiry, strike)))
                    .toArray();
            double[] bids = quotes.stream()
                    .mapToDouble(quote -> shown(model.impliedVolatility(quote, quote.bid())))
                    .toArray();
            double[] asks = quotes.stream()
                    .mapToDouble(quote -> shown(model.impliedVolatility(quote, quote.ask())))
                    .toArray();
            panel.series.add(new Series("model", Series.Style.LINE, even, own));
            panel.series.add(new Series("bid", Series.Style.DOTS, strikes, bids));
            panel.series.add(new Series("ask", Series.Style.DOTS, strikes, asks));
        }
    }

    /** What the options pay on each date, and the position in the forward: a curve, or dots where states share a price. */
    void addHedge(Hedge hedge, Strategy strategy, AxisRange strikes) {
        List<Hedge.Leg> legs = hedge.legs();
        Panel pays = open(ResultSummary.name(hedge) + ": held to expiry", "price", "payment");
        for (int date : ResultScene.spread(legs.size(), MOST_DATES)) {
            pays.series.add(PanelBuilder.curve(
                    "date " + date, legs.get(date).prices(), legs.get(date).payoffs(), strikes));
        }
        if (legs.size() > 1) {
            Panel held = open(ResultSummary.name(hedge) + ": held until the next date", "price", "forward contracts");
            for (int date : ResultScene.spread(legs.size() - 1, MOST_DATES)) {
                List<Strategy.Holding> own = strategy.getHoldings().stream()
                        .filter(each -> each.date() == date)
                        .toList();
                Series curve = PanelBuilder.curve(
                        "date " + date,
                        own.stream().map(Strategy.Holding::price).toList(),
                        own.stream().map(Strategy.Holding::forwards).toList(),
                        strikes);
                boolean remembers = !own.get(0).memory().isEmpty();
                held.series.add(remembers ? new Series(curve.label(), Series.Style.DOTS, curve.x(), curve.y()) : curve);
            }
        }
    }

    private Panel open(String title, String across, String up) {
        Panel panel = panels.panelThat(Panel::isEmpty);
        panel.title = title;
        panel.suggestLabels(across, up);
        return panel;
    }

    /** A price of 0 has no volatility worth drawing. */
    private static double shown(double volatility) {
        return volatility > 0 ? PERCENT * volatility : Double.NaN;
    }

    private static double quantile(Measure law, double share) {
        double[] points = law.getSupport().coordinates(0);
        double left = share * law.getMass();
        double point = Double.NaN;
        for (int i : Bins.order(points)) {
            point = left > 0 ? points[i] : point;
            left -= law.weight(i);
        }
        return point;
    }
}
