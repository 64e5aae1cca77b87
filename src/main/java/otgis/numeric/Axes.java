package otgis.numeric;

import otgis.error.BadInputException;

/** The check on the number of an axis. */
public final class Axes {
    private Axes() {}

    public static int checked(int axis, int dimension) {
        if (axis < 0 || axis >= dimension) {
            throw new BadInputException(
                    "there is no axis " + axis + ": the dimension is " + dimension + ", and axes count from 0");
        }
        return axis;
    }
}
