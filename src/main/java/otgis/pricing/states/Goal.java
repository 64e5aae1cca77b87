package otgis.pricing.states;

/** What a programme seeks. */
enum Goal {
    LOWER(1, "the lower bound"),
    UPPER(-1, "the upper bound"),
    /** The law that misses the quotes by the least money. */
    FIT(1, "the least widening of the quotes");

    /** What is minimised is this times the money. */
    final int sign;

    final String words;

    Goal(int sign, String words) {
        this.sign = sign;
        this.words = words;
    }
}
