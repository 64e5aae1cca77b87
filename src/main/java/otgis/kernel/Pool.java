package otgis.kernel;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lends working space to threads. Unlike a ThreadLocal's, its memory goes when its owner does. */
final class Pool<T> {
    private final Queue<T> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<T> maker;

    Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    void lend(Consumer<T> borrower) {
        T found = idle.poll();
        T item = found == null ? maker.get() : found;
        borrower.accept(item);
        idle.add(item);
    }
}
