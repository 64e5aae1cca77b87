package otgis.numeric;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one solve's loops on several threads. Work is cut into pieces by its size alone, and callers add the pieces up in
 * order, so no result depends on the number of threads.
 */
public final class Workers {
    private static final double OPERATIONS_PER_PIECE = 8_000;
    private static final int MOST_PIECES = 16;
    private static final int SPINS = 20_000;
    private static final long LINGER_NANOSECONDS = 300_000;

    /** A loop over the items from {@code from} up to {@code to}. */
    @FunctionalInterface
    public interface Range {
        void run(int piece, int from, int to);
    }

    private final int threads;
    private final Runnable checkpoint;
    private final AtomicInteger helpers = new AtomicInteger();
    private volatile @Nullable Batch latest;

    /** @param checkpoint throws to abandon the work; any thread may call it */
    public Workers(int threads, Runnable checkpoint) {
        this.threads = threads;
        this.checkpoint = checkpoint;
    }

    /** For loops that already run inside a task: one thread, with the same checkpoint. */
    public Workers serial() {
        return new Workers(1, checkpoint);
    }

    /** Whether all work runs on the caller's thread. Only a loop whose result does not depend on its pieces may ask. */
    public boolean isSerial() {
        return threads == 1;
    }

    /** How many pieces {@link #split} makes of {@code items} items that cost so many simple operations each. */
    public static int pieces(int items, double operationsEach) {
        int wanted = (int) Math.min(Math.min(MOST_PIECES, items), items * operationsEach / OPERATIONS_PER_PIECE);
        return Math.max(1, Integer.highestOneBit(wanted));
    }

    /** Throws if the solve should stop. Long loops call it every few milliseconds. */
    public void checkpoint() {
        checkpoint.run();
    }

    /** A checkpoint for a loop over rows of this length, which skips most calls when rows are short. */
    public void checkpoint(int row, int length) {
        if (length > 4096 || (row & 31) == 31) {
            checkpoint();
        }
    }

    public void split(int items, double operationsEach, Range range) {
        int pieces = pieces(items, operationsEach);
        each(pieces, k -> range.run(k, (int) ((long) items * k / pieces), (int) ((long) items * (k + 1) / pieces)));
    }

    /** Visits rows of this length on all threads, with a checkpoint now and then. */
    public void eachRow(int rows, int length, IntConsumer visit) {
        split(rows, length, (piece, from, to) -> {
            for (int i = from; i < to; i++) {
                checkpoint(i, length);
                visit.accept(i);
            }
        });
    }

    /** Runs tasks 0 to {@code tasks - 1}, and returns or throws only when none is still running. */
    public void each(int tasks, IntConsumer task) {
        if (tasks <= 1 || threads == 1) {
            for (int k = 0; k < tasks; k++) {
                checkpoint();
                task.accept(k);
            }
            return;
        }
        Batch batch = new Batch(tasks, task);
        latest = batch;
        while (helpers.get() < Math.min(threads, tasks) - 1) {
            helpers.incrementAndGet();
            ForkJoinPool.commonPool().execute(this::help);
        }
        batch.run();
        latest = null;
        batch.await();
    }

    /** Stays a moment after each batch: waking a thread takes longer than most batches of a small problem. */
    private void help() {
        for (long idle = System.nanoTime(); System.nanoTime() - idle < LINGER_NANOSECONDS; Thread.onSpinWait()) {
            Batch batch = latest;
            if (batch != null && batch.next.get() < batch.tasks) {
                batch.run();
                idle = System.nanoTime();
            }
        }
        helpers.decrementAndGet();
    }

    /** The caller takes tasks too and waits only for tasks that were taken, so a busy pool cannot block it. */
    private final class Batch {
        private final int tasks;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private final AtomicReference<Throwable> failure = new AtomicReference<>();

        Batch(int tasks, IntConsumer task) {
            this.tasks = tasks;
            this.task = task;
        }

        void run() {
            for (int k = next.getAndIncrement(); k < tasks; k = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        checkpoint();
                        task.accept(k);
                    }
                } catch (Throwable thrown) {
                    failure.compareAndSet(null, thrown);
                }
                finished.incrementAndGet();
            }
        }

        void await() {
            for (long spins = 0; finished.get() < tasks; spins++) {
                if (spins < SPINS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(50_000);
                }
            }
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
            }
        }
    }
}
