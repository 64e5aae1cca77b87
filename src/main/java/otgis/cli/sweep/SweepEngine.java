package otgis.cli.sweep;

import org.jspecify.annotations.Nullable;

/** Runs that are under way somewhere. Closing it stops them. */
interface SweepEngine extends AutoCloseable {
    /** Short enough for the progress line to stay fresh. */
    long POLL_MILLIS = 100;

    /** The row of the run at this index among those that the engine was given. */
    record Ended(int index, SweepRow row) {}

    /** The next run to end, or null if none does within a moment. */
    @Nullable
    Ended poll() throws InterruptedException;

    @Override
    void close();
}
