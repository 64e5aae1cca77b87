package otgis.bench;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import otgis.Cost;
import otgis.Otgis;
import otgis.io.DataFiles;
import otgis.measure.Density;
import otgis.measure.Measure;
import otgis.measure.Statistic;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.MarketModel;
import otgis.pricing.OptionChain;
import otgis.pricing.OptionQuote;
import otgis.pricing.PathPayoff;
import otgis.pricing.PriceBounds;
import otgis.pricing.Pricing;
import otgis.pricing.Risk;
import otgis.pricing.saved.ModelDocuments;
import otgis.result.Result;

/** Measures problems over several dates. BENCH_EXPIRIES names option-chain files in place of the synthetic quotes. */
final class PathBenchmarks {
    private static final Path FOLDER = Path.of("target", "bench");
    /** HiGHS leaves masses of about its tolerance misplaced, which moves its answer by up to this share. */
    private static final double AGREEMENT = 1e-5;
    /** A solve is repeated until this many seconds are spent. */
    private static final double PATIENCE = 15;

    /** Of thirteen expiries, those of the cliquet: April to July, September and December. */
    private static final List<Integer> CLIQUET_MONTHS = List.of(4, 5, 6, 7, 9, 12);

    private record Timed<R>(double seconds, R result) {}

    private boolean agreed = true;

    private PathBenchmarks() {}

    /** Prints the rows of these names, or all for "paths", and says whether the answers agree. */
    static boolean rows(List<String> asked) {
        PathBenchmarks benchmarks = new PathBenchmarks();
        List<Map.Entry<String, Runnable>> chosen = Stream.<Map.Entry<String, Runnable>>of(
                        Map.entry("lookback", benchmarks::lookback),
                        Map.entry("adapted", benchmarks::adapted),
                        Map.entry("calibrate", benchmarks::calibration),
                        Map.entry("risk", benchmarks::risk),
                        Map.entry("cliquet", benchmarks::cliquet),
                        Map.entry("bounds", benchmarks::bounds))
                .filter(work -> asked.contains("paths") || asked.contains(work.getKey()))
                .toList();
        if (!chosen.isEmpty()) {
            Tables.heading("work", "steps", "otgis", "beside", "its time", "ratio", "answers agree");
        }
        chosen.forEach(work -> work.getValue().run());
        return benchmarks.agreed;
    }

    private void lookback() {
        int steps = 7;
        Timed<Result> ours = timed(() -> lookback(steps));
        double[] theirs = peer("lookback", Integer.toString(steps));
        row("lookback, " + steps + " steps", ours, "HiGHS", theirs[0], agreement(theirs, ours.result.getCost()));
    }

    /** Each step adds 0.025 k, for k from -5 to 5, with weights exp(-2 (k / 5)^2). */
    private static Result lookback(int steps) {
        Measure[] laws = new Measure[steps + 1];
        laws[0] = Measure.dirac(1);
        for (int t = 1; t <= steps; t++) {
            double[] weights = new double[10 * t + 1];
            for (int i = 0; i < laws[t - 1].getSize(); i++) {
                for (int k = -5; k <= 5; k++) {
                    weights[i + k + 5] += laws[t - 1].weight(i) * Math.exp(-2.0 * k * k / 25);
                }
            }
            double[] points = IntStream.rangeClosed(-5 * t, 5 * t)
                    .mapToDouble(k -> 1 + 0.025 * k)
                    .toArray();
            laws[t] = Measure.of(Support.points(points), weights).normalized();
        }
        return Otgis.paths()
                .through(laws)
                .martingale()
                .cost(Statistic.RUNNING_MAX, (top, last) -> Math.max(top - 1.1, 0))
                .maximize()
                .epsilon(0)
                .solve();
    }

    private void adapted() {
        Measure source = walks(1);
        Measure target = walks(2);
        Timed<Result> ours = timed(() -> Otgis.adaptedTransport()
                .from(source)
                .to(target)
                .stepCost(Cost.SQUARED_DISTANCE)
                .epsilon(0)
                .solve());
        DataFiles.save(source.getSupport().toMatrix(), FOLDER.resolve("x.npy"));
        DataFiles.save(target.getSupport().toMatrix(), FOLDER.resolve("y.npy"));
        double[] theirs = peer("adapted", FOLDER.toString());
        row(
                "adapted transport, 2000 paths of 4 steps",
                ours,
                "a recursion over POT",
                theirs[0],
                agreement(theirs, ours.result.getCost()));
    }

    /** 2000 walks of four normal steps, rounded to halves. */
    private static Measure walks(long seed) {
        Random random = new Random(seed);
        double[][] paths = new double[2000][4];
        for (double[] path : paths) {
            double value = 0;
            for (int date = 0; date < path.length; date++) {
                value += random.nextGaussian();
                path[date] = Math.rint(2 * value) / 2;
            }
        }
        return Measure.uniform(Support.points(paths));
    }

    private void calibration() {
        OptionChain chain = quotes();
        Timed<Result> ours = timed(() -> Pricing.calibrate()
                .quotes(chain)
                .expiries(chain.getExpiries())
                .widenQuotes()
                .solve());
        Tables.row(
                "calibrate, " + ours.result.getSize(),
                "" + ours.result.getIterations(),
                Tables.time(ours.seconds),
                "",
                "",
                "",
                "residual " + Text.number(ours.result.getResidual(), 1));
    }

    /** The first trade's risk differentiates the calibration, so each of its runs takes a fresh copy of the model. */
    private void risk() {
        OptionChain chain = quotes();
        Timed<MarketModel> calibrated =
                timed(() -> Pricing.calibrate().quotes(chain).widenQuotes().solve());
        MarketModel model = calibrated.result;
        Map<String, Object> saved = ModelDocuments.write(model);
        double spot = model.getSpot();
        PathPayoff barrier = PathPayoff.europeanCall(spot).knockOutBelow(0.85 * spot);
        Map<String, Supplier<Risk>> work = new LinkedHashMap<>();
        work.put(
                "risk of a first trade, a barrier",
                () -> ModelDocuments.read(saved).risk(barrier));
        work.put("risk of a further barrier", () -> model.risk(barrier));
        work.put("risk of a further Asian", () -> model.risk(PathPayoff.asian(spot)));
        work.forEach((name, risk) -> {
            double seconds = timed(risk).seconds;
            String ratio = Text.rough(calibrated.seconds / seconds);
            Tables.row(name, "", Tables.time(seconds), "the calibration", Tables.time(calibrated.seconds), ratio, "");
        });
    }

    private void cliquet() {
        OptionChain chain = quotes();
        int year = chain.getExpiries().get(0).getYear();
        List<LocalDate> expiries = chain.getExpiries().stream()
                .filter(date -> date.getYear() == year && CLIQUET_MONTHS.contains(date.getMonthValue()))
                .filter(date -> date.getDayOfMonth() < 25)
                .limit(CLIQUET_MONTHS.size())
                .toList();
        Support grid = Support.grid(0, 3, 201);
        Timed<PriceBounds> ours = timed(() -> Pricing.priceBounds()
                .quotes(chain)
                .expiries(expiries)
                .moneyness(grid)
                .stepPayoff((before, after) -> Math.min(Math.max(after - before, 0), 300))
                .solve());
        PriceBounds bounds = ours.result;
        DataFiles.save(grid.getPoints(), FOLDER.resolve("x.npy"));
        DataFiles.save(bounds.getForwards().stream().mapToDouble(f -> f).toArray(), FOLDER.resolve("forwards.npy"));
        DataFiles.save(bounds.getDiscounts().stream().mapToDouble(d -> d).toArray(), FOLDER.resolve("discounts.npy"));
        DataFiles.save(
                bounds.getQuotes().stream()
                        .flatMapToDouble(q -> Arrays.stream(new double[] {
                            expiries.indexOf(q.expiry()), q.strike(), q.call() ? 1 : -1, q.bid(), q.ask()
                        }))
                        .toArray(),
                FOLDER.resolve("quotes.npy"));
        double[] theirs = peer("cliquet", FOLDER.toString());
        row(
                "both cliquet bounds, " + bounds.getSize(),
                ours,
                "HiGHS",
                theirs[0],
                agreement(theirs, bounds.getLower(), bounds.getUpper()));
    }

    /** Each ready payoff over all the expiries, with default settings, struck at the first forward rounded down to hundreds. */
    private void bounds() {
        OptionChain chain = quotes();
        PriceBounds first = Pricing.priceBounds()
                .quotes(chain)
                .expiries(chain.getExpiries())
                .payoff(PathPayoff.forwardStart(1))
                .solve();
        double strike = 100 * Math.floor(first.getForwards().get(0) / 100);
        for (PathPayoff trade : List.of(
                PathPayoff.barrier(strike, 0.9 * strike),
                PathPayoff.autocallable(strike, 0.02, 0.7 * strike),
                PathPayoff.forwardStart(1),
                PathPayoff.asian(strike),
                PathPayoff.lookback(strike),
                PathPayoff.cliquet(0, 0.04),
                PathPayoff.varianceSwap())) {
            Timed<PriceBounds> ours = timed(() -> Pricing.priceBounds()
                    .quotes(chain)
                    .expiries(chain.getExpiries())
                    .payoff(trade)
                    .solve());
            PriceBounds bounds = ours.result;
            double percent = 100 / (bounds.getUpper() - bounds.getLower());
            String gaps = "gaps of "
                    + Text.number(percent * (bounds.getAttained().lower() - bounds.getLower()), 2) + "% and "
                    + Text.number(
                            percent * (bounds.getUpper() - bounds.getAttained().upper()), 2) + "%";
            Tables.row("bounds of " + trade, "" + bounds.getIterations(), Tables.time(ours.seconds), "", "", "", gaps);
        }
    }

    /** The files' quotes with one root for each expiry, or thirteen expiries of a mixture of two lognormal laws. */
    private static OptionChain quotes() {
        String names = Objects.requireNonNullElse(System.getenv("BENCH_EXPIRIES"), "");
        if (!names.isEmpty()) {
            OptionChain chain = DataFiles.readOptionChain(
                    Arrays.stream(names.split(":", -1)).map(Path::of).toArray(Path[]::new));
            var roots = chain.getQuotes().stream()
                    .collect(Collectors.toMap(
                            OptionQuote::expiry, OptionQuote::root, (a, b) -> a.length() <= b.length() ? a : b));
            return chain.filter(quote -> quote.root().equals(roots.get(quote.expiry())));
        }
        List<OptionQuote> quotes = new ArrayList<>();
        for (int month = 0; month < 13; month++) {
            double years = (month + 6) / 12.0;
            List<Density> parts = List.of(0.0144, 0.09).stream()
                    .map(rate -> Density.lognormal(-rate * years / 2, Math.sqrt(rate * years)))
                    .toList();
            Measure law = Density.mixture(parts, 0.75, 0.25).on(Support.grid(0, 4, 2001));
            double scale = 6800 / law.getMean();
            for (int strike = 3440; strike < 9440; strike += 80) {
                for (boolean call : new boolean[] {true, false}) {
                    OptionQuote option =
                            new OptionQuote("", LocalDate.of(2030, 4, 15).plusMonths(month), strike, call, 0, 0);
                    double value = law.expectation(x -> option.payoff(scale * x));
                    double half = 0.5 + 0.01 * value;
                    quotes.add(new OptionQuote(
                            "", option.expiry(), strike, call, Math.max(0, value - half), value + half));
                }
            }
        }
        return OptionChain.of(quotes, LocalDate.of(2029, 10, 15));
    }

    /** The median time of the last third of the runs. The others warm the JVM up. */
    private static <R> Timed<R> timed(Supplier<R> solve) {
        List<Double> times = new ArrayList<>();
        for (double spent = 0; ; ) {
            long start = System.nanoTime();
            R result = solve.get();
            times.add((System.nanoTime() - start) / 1e9);
            spent += times.get(times.size() - 1);
            if (spent > PATIENCE) {
                List<Double> warm =
                        times.stream().skip(times.size() * 2L / 3).sorted().toList();
                return new Timed<>(warm.get(warm.size() / 2), result);
            }
        }
    }

    /** The peer's seconds, and then its answers. */
    private static double[] peer(String work, String argument) {
        String python = Objects.requireNonNullElse(System.getenv("PYTHON"), "/usr/bin/python3");
        String output = Timing.process(List.of(python, "src/bench/path_peers.py", work, argument));
        return Arrays.stream(output.trim().split("\\s+", -1))
                .mapToDouble(word -> word.equals("nan") ? Double.NaN : Double.parseDouble(word))
                .toArray();
    }

    private String agreement(double[] theirs, double... ours) {
        double apart = IntStream.range(0, ours.length)
                .mapToDouble(k -> Math.abs(theirs[k + 1] / ours[k] - 1))
                .max()
                .orElseThrow();
        agreed &= apart <= AGREEMENT;
        return (apart <= AGREEMENT ? "to " : "DIFFERS: by ") + Text.number(apart, 1);
    }

    private static void row(
            String work, Timed<? extends Result> ours, String beside, double seconds, String agreement) {
        double ratio = seconds / ours.seconds;
        Tables.row(
                work,
                "" + ours.result.getIterations(),
                Tables.time(ours.seconds),
                beside,
                Tables.time(seconds),
                Text.rough(ratio),
                agreement);
    }
}
