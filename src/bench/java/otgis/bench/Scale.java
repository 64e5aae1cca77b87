package otgis.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import otgis.numeric.Text;
import otgis.result.Result;

/** One large solve in a JVM of its own, after small ones have warmed it. It prints the rest of a table's row. */
public enum Scale {
    MARTINGALE("martingale, epsilon 0.002", "2g", 500, 5000),
    CLOUDS("clouds, epsilon 0.01, lazy kernel", "512m", 5000, 50_000),
    GRID("barycenter on a square grid, epsilon 0.004", "2g", 102, 1024);

    final String title;
    final String heap;
    final int small;
    final int large;

    Scale(String title, String heap, int small, int large) {
        this.title = title;
        this.heap = heap;
        this.small = small;
        this.large = large;
    }

    public static void main(String[] arguments) {
        Scale scale = valueOf(arguments[0]);
        for (long start = System.nanoTime(); System.nanoTime() - start < 4e9; ) {
            scale.solve(Math.min(scale.small, 1000));
        }
        System.gc();
        ManagementFactory.getMemoryPoolMXBeans().forEach(MemoryPoolMXBean::resetPeakUsage);
        Result result = scale.solve(Integer.parseInt(arguments[1]));
        System.out.println("| " + result.getKernel() + " | " + result.getIterations() + " | "
                + Tables.time(result.getSeconds()) + " | " + peak() + " |");
    }

    private Result solve(int size) {
        return switch (this) {
            case MARTINGALE -> Problems.martingale(size, 0.002).solve();
            case CLOUDS -> Problems.clouds(size, 0.01).kernel("lazy").solve();
            case GRID -> Problems.barycenter(Inputs.shapes(size), 0.004).solve();
        };
    }

    /** The heap's peak beyond the nursery, which fills with garbage whatever the problem; and the process's. */
    private static String peak() {
        double kept = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool ->
                        pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
                .mapToDouble(pool -> (double) pool.getPeakUsage().getUsed())
                .sum();
        Path status = Path.of("/proc/self/status");
        String resident = Files.exists(status)
                ? Text.rough(Double.parseDouble(Timing.read(status).replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1"))
                                / 1024)
                        + " MB"
                : "unknown";
        return Text.rough(kept / (1 << 20)) + " MB | " + resident;
    }
}
