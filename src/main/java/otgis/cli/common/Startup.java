package otgis.cli.common;

import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import org.codehaus.groovy.runtime.InvokerHelper;
import otgis.numeric.Loops;

/** Prepares Groovy and the vector loops on other threads while the command line is read. */
public final class Startup {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private static volatile CountDownLatch ready = new CountDownLatch(0);

    private Startup() {}

    public static void begin(boolean runsScripts) {
        ready = new CountDownLatch(runsScripts ? 2 : 1);
        if (runsScripts) {
            start("otgis-groovy", () -> InvokerHelper.getMetaClass(Object.class), () -> {});
        }
        start("otgis-vectors", Startup::addVectorModule, runsScripts ? () -> Loops.warmUp() : () -> {});
    }

    /** What every JVM that runs scripts must agree on. */
    public static void setDefaults() {
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        // printf then writes a decimal point in every country, as the language reads it.
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    }

    /** Groovy's classes initialise each other in circles, so a second thread must wait before it touches them. */
    public static void await() {
        try {
            ready.await();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private static void start(String name, Runnable needed, Runnable optional) {
        Runnable both = () -> {
            try {
                needed.run();
            } finally {
                ready.countDown();
            }
            optional.run();
        };
        Thread thread = new Thread(both, name);
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * The JVM prints a warning for an incubating module named on its command line, and no flag hides it. A module added
     * later, in the way that the JDK adds its own agents' modules, is compiled just the same and draws no warning.
     */
    private static void addVectorModule() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
        } catch (ReflectiveOperationException unavailable) {
            // The scalar loops take over, and --version says so.
        }
    }
}
