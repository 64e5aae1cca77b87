package otgis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import otgis.ConicCost;
import otgis.Cost;
import otgis.Otgis;
import otgis.ProblemBuilder;
import otgis.TransportBuilder;
import otgis.error.BadInputException;
import otgis.measure.Density;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.result.Result;

/** Solves named problems in a JVM of its own, whose heap and modules a specification chooses. */
public final class OtherJvm {
    private OtherJvm() {}

    /** What {@link #answer} gives there, for each name. */
    public static Map<String, String> answers(List<String> options, List<String> names)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("@src/test/resources/jvm.options");
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), OtherJvm.class.getName()));
        command.addAll(names);
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new AssertionError(output);
        }
        return output.lines()
                .map(line -> line.split("\t", 2))
                .filter(parts -> parts.length == 2)
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
    }

    public static void main(String[] names) {
        for (String name : names) {
            System.out.println(name + "\t" + answer(name));
        }
    }

    /** The kernel and the cost, or the refusal. */
    public static String answer(String name) {
        if (name.equals("loops")) {
            return Otgis.loops();
        }
        try {
            Result result = problem(name).solve();
            return result.getKernel() + " " + result.getCost();
        } catch (BadInputException refusal) {
            return refusal.getMessage();
        }
    }

    private static ProblemBuilder<?, ?> problem(String name) {
        return switch (name) {
            case "martingale" -> onLine(60).martingale().epsilon(0.002);
            case "exact" -> onLine(60).martingale().epsilon(0);
            case "fft" -> onLine(60).epsilon(0.01).kernel("fft");
            case "clouds" -> clouds(2500).epsilon(1);
            case "dense clouds" -> clouds(5000).epsilon(1).kernel("dense");
            case "exact clouds" -> clouds(5000).epsilon(0);
            case "exact martingale" -> onLine(5000).martingale().epsilon(0);
            case "over 2^31 cells" -> onLine(50_000).martingale().epsilon(0);
            case "moments" -> moments(Support.grid(-1, 1, 20_000));
            case "conic" -> conic(Measure.uniform(Support.grid(0, 1, 250)));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static TransportBuilder onLine(int size) {
        Support line = Support.grid(-1, 1, size);
        return Otgis.transport()
                .from(Density.normal(0, 0.2).on(line))
                .to(Density.normal(0, 0.4).on(line))
                .cost(Cost.DISTANCE);
    }

    private static TransportBuilder moments(Support line) {
        return Otgis.transport()
                .from(Density.normal(0, 0.1).on(line))
                .to(line)
                .cost(Cost.SQUARED_DISTANCE)
                .mean(0.1)
                .epsilon(0.002);
    }

    private static ProblemBuilder<?, ?> conic(Measure measure) {
        return Otgis.conicTransport()
                .from(measure)
                .to(measure.multiply(2))
                .unit(0.5)
                .levels(0, 1, 2, 3, 4, 5, 6, 7, 8, 9)
                .cost(ConicCost.HELLINGER_KANTOROVICH)
                .epsilon(2);
    }

    private static TransportBuilder clouds(int size) {
        Dice dice = new Dice(size, false);
        return Otgis.transport()
                .from(Measure.uniform(dice.support(size, 2)))
                .to(Measure.uniform(dice.support(size, 2)))
                .cost(Cost.SQUARED_DISTANCE);
    }
}
