package otgis.numeric;

import java.util.Arrays;

/** Loads the vector loops by name, so that a JVM without the incubator module never links them. */
final class LoopsLoader {
    private LoopsLoader() {}

    static Loops load() {
        if (!Boolean.parseBoolean(System.getProperty("otgis.vectors", "true"))) {
            return new ScalarLoops("otgis.vectors is false");
        }
        // Only the optimising compiler turns vector code into instructions. Asking for its flags would slow every
        // start.
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("emulated-client") || mode.contains("interpreted mode")) {
            return new ScalarLoops("Java runs without its optimising compiler");
        }
        try {
            return Class.forName("otgis.numeric.VectorLoops")
                    .asSubclass(Loops.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (NoClassDefFoundError missing) {
            return new ScalarLoops("Java runs without --add-modules=jdk.incubator.vector");
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return new ScalarLoops(String.valueOf(
                    unusable.getCause() == null ? unusable : unusable.getCause().getMessage()));
        }
    }

    static void warmUp() {
        Loops loops = Loops.FAST;
        int length = 100;
        double[] a = new double[128 * 32];
        double[] b = new double[a.length];
        double[] out = new double[a.length];
        double[] sums = new double[5];
        Arrays.setAll(a, i -> -(i % length));
        Arrays.setAll(b, i -> i % 7 - 3);
        for (int round = 0; round < 1500; round++) {
            loops.tilt(a, 0.5, b, loops.max(a, 0.5, b, 0, length), out, 0, length, sums);
            loops.addScaled(loops.dot(a, b, 0, length), a, out, 0, length);
            if (round % 50 == 0) {
                Loops.Panel panel = new Loops.Panel(b, 0, 128);
                loops.multiplyAdd(1, panel, panel, new Loops.Panel(out, 0, 128), 32, 16, 56);
            }
        }
    }
}
