package otgis.measure;

/** A function of one step of a path, which may depend on the date. */
@FunctionalInterface
public interface StepFunction {
    /** Its value for the step from x, on the given date, to y. It must not keep the arrays. */
    double apply(int date, double[] x, double[] y);
}
