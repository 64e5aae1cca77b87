package otgis.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import otgis.cli.common.Console;
import otgis.cli.common.Failure;

/**
 * Runs a file again whenever it is saved. It polls, because editors replace files in many ways and the JDK's watch
 * service sees neither through links nor on shared drives.
 */
record Watcher(Path file, Console console) {
    private static final long POLL_MILLIS = 100;
    private static final long STOP_MILLIS = 2000;

    /** Returns when the thread is interrupted. A save in the middle of a run stops that run. */
    int watch(Runnable run) {
        String state = state();
        while (true) {
            Thread runner = new Thread(() -> runAndWait(run), "otgis-watched");
            runner.setDaemon(true);
            runner.start();
            try {
                state = awaitSave(state);
            } catch (InterruptedException ended) {
                stop(runner);
                return Failure.INTERRUPTED;
            }
            stop(runner);
            LocalTime now = LocalTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
            console.err().println("--- " + file + " saved at " + now);
        }
    }

    private void runAndWait(Runnable run) {
        run.run();
        if (!Thread.currentThread().isInterrupted()) {
            console.err().println("--- watching " + file + "; Ctrl-C ends");
        }
    }

    /** Waits until the file is there, differs, and has stayed the same for one poll. */
    private String awaitSave(String before) throws InterruptedException {
        String last = before;
        while (true) {
            Thread.sleep(POLL_MILLIS);
            String now = state();
            if (!now.isEmpty() && !now.equals(before) && now.equals(last)) {
                return now;
            }
            last = now;
        }
    }

    private void stop(Thread runner) {
        runner.interrupt();
        try {
            runner.join(STOP_MILLIS);
        } catch (InterruptedException ended) {
            Thread.currentThread().interrupt();
        }
        if (runner.isAlive()) {
            console.note("the last run does not stop, and goes on in the background");
        }
    }

    private String state() {
        try {
            // Some file systems keep whole seconds only, so the bytes count too.
            return Files.getLastModifiedTime(file) + " " + Arrays.hashCode(Files.readAllBytes(file));
        } catch (IOException beingReplaced) {
            return "";
        }
    }
}
