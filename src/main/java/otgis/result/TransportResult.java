package otgis.result;

import otgis.measure.Measure;

/** A result with a plan. */
public interface TransportResult extends Result {
    Plan getPlan();

    /** The plan's first marginal. */
    Measure getSource();

    /** The plan's second marginal. */
    Measure getTarget();

    Potentials getPotentials();

    /** On the line, each source point's mean destination. A point without mass stays where it is. */
    double[] getMap();

    /** One coordinate of each source point's mean destination. */
    double[] map(int axis);
}
