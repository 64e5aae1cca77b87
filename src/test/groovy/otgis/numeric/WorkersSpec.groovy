package otgis.numeric

import java.util.concurrent.CancellationException
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.CountDownLatch
import java.util.concurrent.atomic.AtomicInteger
import spock.lang.Specification
import spock.lang.Timeout

@Timeout(60)
class WorkersSpec extends Specification {
    static List<List<Integer>> ranges(int threads, int items, double operationsEach) {
        def found = new ConcurrentHashMap<Integer, List<Integer>>()
        new Workers(threads, {}).split(items, operationsEach) { piece, from, to -> found[piece] = [from, to] }
        (0..<Workers.pieces(items, operationsEach)).collect { found[it] }
    }

    def '#items items are cut into #pieces adjoining pieces, whatever the number of threads'() {
        when:
        def cut = ranges(1, items, operationsEach)

        then:
        cut.size() == pieces
        [0] + cut*.last() == cut*.first() + [items]
        ranges(3, items, operationsEach) == cut

        where:
        items             | operationsEach || pieces
        0                 | 1e9            || 1
        1000              | 1              || 1
        3                 | 1e9            || 2
        1009              | 1e4            || 16
        Integer.MAX_VALUE | 1              || 16
    }

    def 'with one thread all work stays with the caller'() {
        given:
        def used = ConcurrentHashMap.newKeySet()

        when:
        new Workers(1, {}).each(50) { used << Thread.currentThread() }

        then:
        used == [Thread.currentThread()] as Set
    }

    def 'two threads run two tasks at once'() {
        given:
        def both = new CountDownLatch(2)
        def met = new AtomicInteger()

        when:
        new Workers(2, {}).each(2) {
            both.countDown()
            both.await()
            met.incrementAndGet()
        }

        then:
        met.get() == 2
    }

    def 'a task may split work of its own'() {
        given:
        def workers = new Workers(4, {})
        def done = new AtomicInteger()

        when:
        workers.each(8) { workers.each(8) { done.incrementAndGet() } }

        then:
        done.get() == 64
    }

    def 'a #failure.class.simpleName reaches the caller unwrapped, once no task is running'() {
        given:
        def running = new AtomicInteger()

        when:
        new Workers(3, {}).each(40) { task ->
            if (task == 5) {
                throw failure
            }
            running.incrementAndGet()
            Thread.sleep(2)
            running.decrementAndGet()
        }

        then:
        def caught = thrown(Throwable)
        caught.is(failure)
        running.get() == 0

        where:
        failure << [new ArithmeticException(), new OutOfMemoryError()]
    }

    def 'a checkpoint that throws leaves the remaining tasks undone, on #threads threads'() {
        given:
        def done = new AtomicInteger()
        def workers = new Workers(threads, {
            if (done.get() >= 10) {
                throw new CancellationException()
            }
        })

        when:
        workers.each(1000) { done.incrementAndGet() }

        then:
        thrown(CancellationException)
        done.get() in 10..<(10 + threads)

        where:
        threads << [1, 3]
    }
}
