package otgis.solve;

/** A compensated sum that also knows how large its terms were, and so how far it can be trusted. */
final class Sum {
    private double total;
    private double lost;
    private double size;

    void add(double term) {
        double next = total + term;
        lost += Math.abs(total) >= Math.abs(term) ? (total - next) + term : (term - next) + total;
        total = next;
        size += Math.abs(term);
    }

    double value() {
        return total + lost;
    }

    double size() {
        return size;
    }
}
