package otgis.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import otgis.io.DataFiles;
import otgis.numeric.Text;

/** The rows that run from a script, through the launcher. Each script prints its warm time and its answer last. */
final class Scripts {
    private static final int TINY_PROBLEMS = 3000;
    private static final int TINY_POINTS = 12;
    private static final double AGREEMENT = 1e-6;

    private Scripts() {}

    /** Prints the rows, and says whether the answers agree. */
    static boolean rows() {
        DMatrixRMaj points = new DMatrixRMaj(2 * TINY_PROBLEMS * TINY_POINTS, 2);
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(points.data, k -> random.nextDouble());
        DataFiles.save(points, Peer.file("x"));
        double[] ours = run("tiny", Peer.file("x").toString());
        double seconds = Peer.python("tiny");
        double[] theirs = {seconds, Peer.load("answer")[0]};
        return row("3000 problems of 12 x 12, exact, from a script", ours, "POT's emd2", theirs);
    }

    private static boolean row(String title, double[] ours, String peer, double[] theirs) {
        double apart = IntStream.range(1, ours.length)
                .mapToDouble(k -> Math.abs(ours[k] / theirs[k] - 1))
                .max()
                .orElseThrow();
        Tables.row(
                title,
                Tables.time(ours[0]),
                peer,
                Tables.time(theirs[0]),
                Text.rough(theirs[0] / ours[0]),
                Peer.verdict(apart <= AGREEMENT, "to " + Text.number(apart, 1)));
        return apart <= AGREEMENT;
    }

    private static double[] run(String script, String file) {
        String output = Timing.process(
                        List.of("scripts/otgis", "run", "src/bench/" + script + ".groovy", "--set", "file=" + file))
                .strip();
        return Arrays.stream(output.substring(output.lastIndexOf('\n') + 1).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
