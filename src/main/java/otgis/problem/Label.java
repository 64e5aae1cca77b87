package otgis.problem;

/**
 * How a constraint is called.
 *
 * @param name its name in a result, such as "source"
 * @param description its words in a sentence, such as "the source measure"
 */
public record Label(String name, String description) {}
