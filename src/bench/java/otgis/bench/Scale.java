package otgis.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import otgis.ProblemBuilder;
import otgis.numeric.Text;
import otgis.result.Result;
import otgis.result.SolveListener;
import otgis.result.Step;

/** One large solve in a JVM of its own, after small ones have warmed it. It prints the rest of a table's row. */
public enum Scale {
    MARTINGALE("martingale, epsilon 0.002", "2g", 500, 5000),
    CLOUDS("clouds, epsilon 0.01, lazy kernel", "512m", 5000, 50_000),
    GRID("barycenter on a square grid, epsilon 0.004", "2g", 102, 1024),
    EXACT_CLOUDS("clouds, exact", "2g", 2000, 20_000, 200_000),
    EXACT_PICTURES("pictures, exact", "2g", 256),
    SHARP_CLOUDS("clouds, epsilon 1e-4", "2g", 20_000),
    EXACT_MARTINGALE("martingale, epsilon 0", "2g", 3000),
    PLANE_MARTINGALE("martingale on a square grid, epsilon 0.001", "2g", 80);

    final String title;
    final String heap;
    final List<Integer> sizes;

    Scale(String title, String heap, Integer... sizes) {
        this.title = title;
        this.heap = heap;
        this.sizes = List.of(sizes);
    }

    boolean isSquare() {
        return this == GRID || this == EXACT_PICTURES || this == PLANE_MARTINGALE;
    }

    public static void main(String[] arguments) {
        Scale scale = valueOf(arguments[0]);
        for (long start = System.nanoTime(); System.nanoTime() - start < 4e9; ) {
            scale.problem(Math.min(scale.sizes.get(0), scale == GRID ? 102 : scale.isSquare() ? 24 : 1000))
                    .solve();
        }
        Census census = new Census();
        Result result =
                scale.problem(Integer.parseInt(arguments[1])).listener(census).solve();
        System.out.println(
                "| " + (result.getEpsilon() > 0 ? result.getMethod() + ", " + result.getKernel() : result.getMethod())
                        + " | " + result.getIterations() + " | "
                        + Tables.time(result.getSeconds() - census.seconds) + " | " + megabytes(census.bytes) + " | "
                        + resident() + " |");
    }

    private ProblemBuilder<?, ?> problem(int size) {
        return switch (this) {
            case MARTINGALE -> Problems.martingale(size, 0.002);
            case CLOUDS -> Problems.clouds(size, 0.01).kernel("lazy");
            case GRID -> Problems.barycenter(Inputs.shapes(size), 0.004);
            case EXACT_CLOUDS -> Problems.clouds(size, 0);
            case EXACT_PICTURES -> Problems.plain(Inputs.greyPictures(size), 0);
            case SHARP_CLOUDS -> Problems.clouds(size, 1e-4);
            case EXACT_MARTINGALE -> Problems.martingale(size, 0);
            case PLANE_MARTINGALE -> Problems.planeMartingale(size, 0.001);
        };
    }

    private static String resident() {
        Path status = Path.of("/proc/self/status");
        return Files.exists(status)
                ? megabytes(1024 * Double.parseDouble(Timing.read(status).replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1")))
                : "unknown";
    }

    private static String megabytes(double bytes) {
        return Text.rough(bytes / (1 << 20)) + " MB";
    }

    /** Finds the most heap that is live after any step, and the time that finding it took. */
    private static final class Census implements SolveListener {
        double bytes;
        double seconds;

        @Override
        public void stepped(Step step) {
            long start = System.nanoTime();
            System.gc();
            bytes = Math.max(bytes, (double)
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            seconds += (System.nanoTime() - start) / 1e9;
        }
    }
}
