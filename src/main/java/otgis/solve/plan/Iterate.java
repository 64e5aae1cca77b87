package otgis.solve.plan;

import java.util.List;
import otgis.problem.Model;

/**
 * Plans with their multipliers: all that a method hands over.
 *
 * @param epsilon the regularisation of these plans, which an unfinished solve has not yet lowered to the model's
 * @param multipliers one for each shared constraint
 */
public record Iterate(Model model, double epsilon, double[] multipliers, List<PlanState> plans) {}
