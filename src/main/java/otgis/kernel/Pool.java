package otgis.kernel;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import otgis.numeric.Workers;

/** Lends working space to threads. Unlike a ThreadLocal's, its memory goes when its owner does. */
final class Pool<T> {
    private final Queue<T> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<T> maker;

    Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    /** Does a job for each index, as {@link Workers#split} would, with one item of working space for each piece. */
    void split(Workers workers, int count, double operationsEach, ObjIntConsumer<T> job) {
        workers.split(count, operationsEach, (piece, from, to) -> {
            T item = Objects.requireNonNullElseGet(idle.poll(), maker);
            for (int index = from; index < to; index++) {
                job.accept(item, index);
            }
            idle.add(item);
        });
    }
}
