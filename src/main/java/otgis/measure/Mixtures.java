package otgis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.numeric.Doubles;

/** Weighted averages of measures whose supports may differ. */
final class Mixtures {
    private record Atom(double[] point, double weight) {}

    private Mixtures() {}

    static double[] normalized(double[] shares, int parts) {
        if (parts == 0 || shares.length != parts) {
            throw new BadInputException("mixture needs at least one part and a weight for each, but got " + parts
                    + " parts and " + shares.length + " weights");
        }
        double total = Doubles.sum(shares);
        if (!Double.isFinite(total) || total <= 0 || Arrays.stream(shares).anyMatch(share -> share < 0)) {
            throw new BadInputException("mixture needs finite weights that are not negative and not all 0, but got "
                    + Arrays.toString(shares));
        }
        return Doubles.mapped(shares, share -> share / total);
    }

    static Measure of(List<Measure> parts, double[] shares) {
        Support first = parts.get(0).getSupport();
        if (parts.stream().anyMatch(part -> !part.getSupport().equals(first))) {
            return onUnion(parts, shares);
        }
        double[] weights = new double[first.getSize()];
        for (int k = 0; k < shares.length; k++) {
            for (int i = 0; i < weights.length; i++) {
                weights[i] += shares[k] * parts.get(k).weight(i);
            }
        }
        return Measure.of(first, weights);
    }

    private static Measure onUnion(List<Measure> parts, double[] shares) {
        Support first = parts.get(0).getSupport();
        List<Atom> atoms = new ArrayList<>();
        for (int k = 0; k < shares.length; k++) {
            Support support = parts.get(k).getSupport();
            if (support.getDimension() != first.getDimension()
                    || IntStream.range(0, first.getDimension())
                            .anyMatch(axis -> support.period(axis) != first.period(axis))) {
                throw new BadInputException("mixture needs measures on the same space, but part " + k + " is on "
                        + support + " and part 0 is on " + first + " of another space");
            }
            for (int i = 0; i < support.getSize(); i++) {
                atoms.add(new Atom(support.point(i), shares[k] * parts.get(k).weight(i)));
            }
        }
        for (int axis = 0; axis < first.getDimension(); axis++) {
            snap(atoms, axis);
        }
        atoms.sort((a, b) -> Arrays.compare(a.point, b.point));
        List<Atom> merged = new ArrayList<>();
        for (Atom atom : atoms) {
            int last = merged.size() - 1;
            if (last >= 0 && Arrays.equals(merged.get(last).point, atom.point)) {
                merged.set(last, new Atom(atom.point, merged.get(last).weight + atom.weight));
            } else {
                merged.add(atom);
            }
        }
        return Measure.of(
                first.withPoints(merged.stream().map(Atom::point).toArray(double[][]::new)),
                merged.stream().mapToDouble(Atom::weight).toArray());
    }

    /** Makes coordinates that differ by rounding equal, as those of a grid shifted by whole steps do. */
    private static void snap(List<Atom> atoms, int axis) {
        atoms.sort(Comparator.comparingDouble(atom -> atom.point[axis]));
        double kept = atoms.get(0).point[axis];
        double rounding = 4 * Math.ulp(Math.max(Math.abs(kept), Math.abs(atoms.get(atoms.size() - 1).point[axis])));
        for (Atom atom : atoms) {
            kept = atom.point[axis] - kept <= rounding ? kept : atom.point[axis];
            atom.point[axis] = kept;
        }
    }
}
