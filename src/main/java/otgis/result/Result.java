package otgis.result;

import java.util.List;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/** What every solve reports. */
public interface Result {
    /** The word that opened the block, such as {@code "transport"}. */
    String getKind();

    /** The problem's size in words, such as {@code "100 x 100"}. */
    String getSize();

    Status getStatus();

    /** The method that ran: newton, interior point, network simplex, sorting, gis or stacked. */
    String getMethod();

    /** How the kernel was applied: dense, lazy, fft or separable. */
    String getKernel();

    double getEpsilon();

    /** The sum of cost times mass, with no entropy or penalty. */
    double getCost();

    /** All that was minimised. Under {@code maximize()} the cost enters it with a minus sign. */
    double getObjective();

    /** The worst constraint group's L1 violation, relative to the mass and to its function's range. */
    double getResidual();

    /** At most the optimum of the same problem at epsilon 0. */
    double getLowerBound();

    /** At least the optimum of the same problem at epsilon 0, up to the residual. */
    double getUpperBound();

    int getIterations();

    List<Step> getHistory();

    double getSeconds();

    List<ConstraintResult> getConstraints();

    /** What otgis adjusted or wants the user to know, in whole sentences. */
    List<String> getNotes();

    default ConstraintResult constraint(String name) {
        List<ConstraintResult> all = getConstraints();
        return all.stream()
                .filter(constraint -> constraint.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("no constraint is named '" + name + "'; the names are "
                        + Text.list(
                                all.stream().map(c -> "'" + c.getName() + "'").toList())));
    }
}
