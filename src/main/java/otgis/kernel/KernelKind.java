package otgis.kernel;

import java.util.List;
import java.util.Locale;

/** The ways to apply a kernel. */
public enum KernelKind {
    /** Left to the solver. */
    AUTO,
    DENSE,
    FFT,
    SEPARABLE,
    LAZY,
    /** For a cost of 0 everywhere. */
    FLAT;

    /** Those that a user may ask for. */
    public static final List<KernelKind> CHOICES = List.of(AUTO, DENSE, FFT, SEPARABLE, LAZY);

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
