package otgis.cli.sweep;

import java.time.Duration;
import otgis.cli.common.Console;
import otgis.cli.common.ProgressLine;

/** The runs done and the time left, on a terminal. */
final class SweepProgress {
    private final ProgressLine line;
    private final int total;
    private final int pending;
    private final long start = System.nanoTime();
    private int ended;
    private long lastEnd;

    SweepProgress(Console console, int total, int pending) {
        this.line = new ProgressLine(console);
        this.total = total;
        this.pending = pending;
    }

    /** Shows the state when this many of the pending runs have ended. */
    void show(int endedNow) {
        long now = System.nanoTime();
        if (endedNow > ended) {
            ended = endedNow;
            lastEnd = now;
        }
        line.show(() -> text(Duration.ofNanos(lastEnd - start), Duration.ofNanos(now - lastEnd)));
    }

    /** Rows kept from an earlier sweep count as done, and say nothing of the pace. */
    private String text(Duration untilLastEnd, Duration sinceThen) {
        String done = "sweep: " + (total - pending + ended) + " of " + total + " runs done";
        if (ended == 0) {
            return done;
        }
        Duration left =
                untilLastEnd.dividedBy(ended).multipliedBy(pending - ended).minus(sinceThen);
        return left.isNegative() ? done : done + ", about " + rounded(left) + " left";
    }

    static String rounded(Duration time) {
        if (time.toHours() > 0) {
            return time.toHours() + " h " + time.toMinutesPart() + " min";
        }
        return time.toMinutes() > 1 ? time.toMinutes() + " min" : Math.max(1, time.toSeconds()) + " s";
    }

    void clear() {
        line.clear();
    }
}
