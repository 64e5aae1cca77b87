package otgis.problem;

/**
 * How one side of a plan is called.
 *
 * @param name its name in a result, such as "source"
 * @param description its words in a sentence, such as "the source measure"
 * @param points the user's number for each point; empty if they are the model's
 */
public record Label(String name, String description, int[] points) {
    public Label(String name, String description) {
        this(name, description, new int[0]);
    }

    public int point(int index) {
        return points.length == 0 ? index : points[index];
    }
}
