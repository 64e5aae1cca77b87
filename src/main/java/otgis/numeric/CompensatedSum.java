package otgis.numeric;

/** A compensated sum that also knows how large its terms were, and so how far it can be trusted. */
public final class CompensatedSum {
    private double total;
    private double lost;
    private double size;

    public void add(double term) {
        double next = total + term;
        lost += Math.abs(total) >= Math.abs(term) ? (total - next) + term : (term - next) + total;
        total = next;
        size += Math.abs(term);
    }

    public double value() {
        return total + lost;
    }

    public double size() {
        return size;
    }
}
