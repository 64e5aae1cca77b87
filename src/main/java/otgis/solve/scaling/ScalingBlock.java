package otgis.solve.scaling;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Features;
import otgis.problem.Group;
import otgis.problem.Joints;
import otgis.problem.Limits;
import otgis.problem.Model;

/**
 * A block A p = b of the first plan's shared constraints, with its step of generalised iterative scaling. As in the paper,
 * A and b are shifted by their least entry, divided by their greatest column sum, and given a last row that brings each
 * column's sum to 1. An inequality is a block of its own.
 */
final class ScalingBlock {
    enum Side {
        ROWS,
        COLUMNS,
        CELLS
    }

    /** One constraint, whose function as the user wrote it is {@code unit} times ours plus {@code centre}. */
    private record Member(int constraint, Limits limits, int entry, double unit, double centre) {}

    final Side side;
    private final List<Member> members = new ArrayList<>();
    private final List<Features.Single> functions = new ArrayList<>();
    private final Model model;
    private double least = Double.POSITIVE_INFINITY;
    private double greatestSum;

    private ScalingBlock(Side side, Model model) {
        this.side = side;
        this.model = model;
    }

    static List<ScalingBlock> of(Model model, Workers workers) {
        Coupling coupling = model.couplings().get(0);
        Map<Integer, Features.Single> onRows = byConstraint(coupling.rowFeatures());
        Map<Integer, Features.Single> onColumns = byConstraint(coupling.columnFeatures());
        Map<String, ScalingBlock> blocks = new LinkedHashMap<>();
        for (Group group : model.groups()) {
            for (int t = group.start(); t < group.end() && group.kind() == Group.Kind.MOMENT; t++) {
                Side unlessOnRows = onColumns.containsKey(t) ? Side.COLUMNS : Side.CELLS;
                Side side = onRows.containsKey(t) ? Side.ROWS : unlessOnRows;
                String key =
                        side + (group.limits().isFixed() && side != Side.CELLS ? " block " + group.block() : " " + t);
                ScalingBlock block = blocks.computeIfAbsent(key, unused -> new ScalingBlock(side, model));
                int entry = t - group.start();
                block.members.add(new Member(t, group.limits(), entry, group.unit(entry), group.centre(entry)));
                Features.Single function = (side == Side.ROWS ? onRows : onColumns).get(t);
                if (function != null) {
                    block.functions.add(function);
                }
            }
        }
        blocks.values().forEach(block -> block.normalise(coupling, workers));
        return List.copyOf(blocks.values());
    }

    /**
     * The change in a multiplier for one constraint on a function between {@code least} and {@code most}. Clipping the
     * multiplier at 0 is Dykstra's correction.
     *
     * @param logOdds log((mean - least) / (most - mean))
     */
    static double oddsStep(
            double multiplier, double logOdds, double lower, double upper, double least, double most, double epsilon) {
        double toLower = oddsChange(logOdds, lower, least, most, epsilon);
        double toUpper = oddsChange(logOdds, upper, least, most, epsilon);
        double unlessPushed = multiplier + toUpper < 0 ? toUpper : -multiplier;
        double change = lower == upper || multiplier + toLower > 0 ? toLower : unlessPushed;
        return Double.isFinite(change) ? change : 0;
    }

    private static double oddsChange(double logOdds, double limit, double least, double most, double epsilon) {
        if (limit < least || limit > most) {
            return limit < least ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        // A limit on the end of the range is met to rounding, and no further.
        double floor = 1e-16 * (most - least);
        double wanted = Math.log(Math.max(limit - least, floor) / Math.max(most - limit, floor));
        return epsilon * (wanted - Math.max(-700, Math.min(logOdds, 700))) / (most - least);
    }

    /** The means of the block's functions under a marginal with these logarithms, and the logarithm of its mass. */
    double means(double[] logMasses, double[] out) {
        double peak = FAST.max(logMasses, 0, logMasses.length);
        double[] weights = new double[logMasses.length];
        double total = FAST.exp(logMasses, peak, 700, weights, 0, weights.length);
        new Features(weights.length, List.of(), functions).gather(weights, 1 / total, out, 0);
        return peak + Math.log(total);
    }

    /**
     * Writes the step into {@code change}, and returns the constant that it adds to every cell's potential.
     *
     * @param means of every shared constraint's function, per unit of mass
     */
    double step(double[] multipliers, double[] means, double logMass, double epsilon, double[] change) {
        double mass = model.mass();
        Member first = members.get(0);
        if (!first.limits.isFixed() || side == Side.CELLS) {
            int t = first.constraint;
            double low = (least - first.centre) / first.unit;
            double high = low + greatestSum / first.unit;
            double floor = 1e-16 * (high - low);
            double logOdds = Math.log(Math.max(means[t] - low, floor) / Math.max(high - means[t], floor));
            double lower = first.limits.lower()[first.entry] / mass;
            double upper = first.limits.upper()[first.entry] / mass;
            double next = multipliers[t] + oddsStep(multipliers[t], logOdds, lower, upper, low, high, epsilon);
            next = Math.max(-first.limits.price(), Math.min(next, first.limits.price()));
            change[t] = next - multipliers[t];
            return (first.limits.dual(first.entry, multipliers[t]) - first.limits.dual(first.entry, next)) / mass;
        }
        if (greatestSum == 0) {
            return 0;
        }
        double[] ratios = new double[members.size()];
        double restWanted = 1;
        double restFound = 1;
        for (int k = 0; k < ratios.length; k++) {
            Member member = members.get(k);
            double wanted = (target(member) - least) / greatestSum;
            double found = (member.unit * means[member.constraint] + member.centre - least) / greatestSum;
            double floor = Math.max(1e-300, 1e-15 * Math.abs(member.centre - least) / greatestSum);
            ratios[k] = Math.log(Math.max(wanted, floor) / Math.max(found, floor));
            restWanted -= wanted;
            restFound -= found;
        }
        double last = Math.log(Math.max(restWanted, 1e-14) / Math.max(restFound, 1e-14));
        double constant = epsilon * (last + Math.log(mass) - logMass);
        double homogeneous = 0;
        for (int k = 0; k < ratios.length; k++) {
            Member member = members.get(k);
            double rate = epsilon * (ratios[k] - last) / greatestSum;
            change[member.constraint] = rate * member.unit;
            constant += rate * (member.centre - least);
            homogeneous += rate * (member.centre - target(member));
        }
        return model.massFixed() ? constant : homogeneous;
    }

    private double target(Member member) {
        return member.unit * member.limits.lower()[member.entry] / model.mass() + member.centre;
    }

    private void normalise(Coupling coupling, Workers workers) {
        boolean equations = members.get(0).limits.isFixed();
        double targets = 0;
        for (Member member : members) {
            least = equations ? Math.min(least, target(member)) : least;
            targets += equations ? target(member) : Double.NEGATIVE_INFINITY;
        }
        double greatest = side == Side.CELLS
                ? scanCells(coupling, workers)
                : scanPoints(side == Side.ROWS ? coupling.rows() : coupling.columns());
        greatestSum = Math.max(greatest, targets) - members.size() * least;
    }

    /** Lowers {@link #least} to the least entry, and returns the greatest column sum. */
    private double scanPoints(int points) {
        double[] sums = new double[points];
        double centres = 0;
        for (int k = 0; k < members.size(); k++) {
            Member member = members.get(k);
            Features.Single function = functions.get(k);
            centres += member.centre;
            least = function.values().length < points ? Math.min(least, member.centre) : least;
            for (int e = 0; e < function.values().length; e++) {
                least = Math.min(least, member.unit * function.values()[e] + member.centre);
                sums[function.point(e)] += member.unit * function.values()[e];
            }
        }
        return centres + FAST.max(sums, 0, points);
    }

    private double scanCells(Coupling coupling, Workers workers) {
        Member member = members.get(0);
        Joints.Joint joint = coupling.joints().all().stream()
                .filter(each -> each.constraint() == member.constraint)
                .findFirst()
                .orElseThrow();
        double[] scratch = new double[coupling.columns()];
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < coupling.rows(); i++) {
            workers.checkpoint(i, scratch.length);
            var range = Arrays.stream(joint.function().row(i, scratch)).summaryStatistics();
            least = Math.min(least, member.unit * range.getMin() + member.centre);
            greatest = Math.max(greatest, member.unit * range.getMax() + member.centre);
        }
        return greatest;
    }

    private static Map<Integer, Features.Single> byConstraint(Features features) {
        Map<Integer, Features.Single> map = new LinkedHashMap<>();
        features.singles().forEach(single -> map.put(single.constraint(), single));
        return map;
    }
}
