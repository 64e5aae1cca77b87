package otgis.result;

import java.util.List;
import otgis.measure.Measure;

/** The result of a barycenter. Its cost is the weighted sum of the plans' costs. */
public interface BarycenterResult extends Result {
    Measure getMeasure();

    /** From each given measure to the barycenter. */
    List<Plan> getPlans();
}
