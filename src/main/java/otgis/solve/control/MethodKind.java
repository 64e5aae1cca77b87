package otgis.solve.control;

import java.util.List;
import java.util.Locale;

/** The methods that a user may ask for, and those that {@link #AUTO} stands for. */
public enum MethodKind {
    AUTO,
    GIS,
    STACKED,
    NEWTON,
    INTERIOR_POINT,
    NETWORK_SIMPLEX,
    SORTING;

    /** Those that a user may ask for. */
    public static final List<MethodKind> CHOICES = List.of(AUTO, GIS, STACKED);

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
