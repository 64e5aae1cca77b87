package otgis.solve.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import otgis.numeric.Doubles;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;

/**
 * Multipliers to start from.
 *
 * @param tilts for each plan, its conditional multipliers
 */
public record WarmStart(double[] multipliers, List<double[][]> tilts) {
    /** Past this many times its stiffness, a KL penalty's multiplier asks for no mass at all. */
    private static final double SHUT = 1500;

    /** All zero, but for relaxed columns that no mass can reach, whose multipliers belong at infinity. */
    public static WarmStart zero(Model model) {
        double[] multipliers = new double[model.shared()];
        Group target = model.group(Group.Kind.MARGINAL).orElse(null);
        if (target != null && target.limits().isRelaxed()) {
            boolean[] closed = model.couplings().get(0).closedColumns();
            for (int j = 0; j < target.size(); j++) {
                multipliers[target.start() + j] =
                        closed[j] ? SHUT * target.limits().stiffness() : 0;
            }
        }
        List<double[][]> tilts = new ArrayList<>();
        model.couplings()
                .forEach(plan -> tilts.add(new double[plan.conditionals().size()][plan.rows()]));
        return new WarmStart(multipliers, tilts);
    }

    /** The best guess for a large epsilon: each row spreads as the target does. */
    public static WarmStart independent(Model model, double epsilon) {
        WarmStart warmStart = zero(model);
        model.group(Group.Kind.MARGINAL)
                .filter(group -> group.limits().isFixed())
                .ifPresent(group -> {
                    double[] weights = group.limits().upper();
                    for (int j = 0; j < weights.length; j++) {
                        warmStart.multipliers[group.start() + j] =
                                weights[j] > 0 ? epsilon * Math.log(weights[j] / model.mass()) : 0;
                    }
                });
        return warmStart;
    }

    public static WarmStart of(Iterate iterate) {
        return new WarmStart(
                iterate.multipliers(),
                iterate.plans().stream().map(PlanState::conditionalMultipliers).toList());
    }

    /** Whether {@link #borrowed} finds anything to take. */
    public static boolean canBorrow(Model model, Iterate earlier) {
        return model.groups().stream()
                        .anyMatch(group -> namesake(group, earlier).isPresent())
                || sharedConditionals(model, earlier).findAny().isPresent();
    }

    /** Takes from another problem's solution the multipliers of the constraints that have the same name and size. */
    public static WarmStart borrowed(Model model, Iterate earlier) {
        WarmStart warmStart = independent(model, model.epsilon());
        for (Group group : model.groups()) {
            Limits limits = group.limits();
            namesake(group, earlier).ifPresent(old -> {
                for (int t = 0; t < group.size(); t++) {
                    double value = earlier.multipliers()[old.start() + t] * group.unit(t) / old.unit(t);
                    warmStart.multipliers[group.start() + t] = limits.allowed(t, value);
                }
            });
        }
        sharedConditionals(model, earlier).forEach(l -> {
            Conditional conditional = model.couplings().get(0).conditionals().get(l);
            warmStart.tilts.get(0)[l] = Doubles.mapped(
                    earlier.plans().get(0).conditionalMultipliers()[l], tilt -> conditional.withinPrice(0, tilt));
        });
        return warmStart;
    }

    private static Optional<Group> namesake(Group group, Iterate earlier) {
        return earlier.model().groups().stream()
                .filter(old -> old.name().equals(group.name()) && old.size() == group.size())
                .findFirst();
    }

    /** The places of the first plan's conditional constraints that the earlier one has too. Only the interior-point method takes those of inequalities, whose signs it checks. */
    private static IntStream sharedConditionals(Model model, Iterate earlier) {
        Coupling plan = model.couplings().get(0);
        Coupling old = earlier.model().couplings().get(0);
        List<Conditional> own = plan.conditionals();
        return IntStream.range(0, Math.min(own.size(), old.conditionals().size()))
                .filter(l -> old.rows() == plan.rows()
                        && (own.get(l).isEquation() || model.epsilon() == 0)
                        && own.get(l).name().equals(old.conditionals().get(l).name()));
    }

    /** Goes on along the line from {@code before} to here by {@code share} of its length, keeping each bound's sign. */
    public WarmStart extrapolated(Model model, WarmStart before, double share) {
        double[] next = new double[multipliers.length];
        for (Group group : model.groups()) {
            Limits limits = group.limits();
            for (int t = group.start(); t < group.end(); t++) {
                boolean equation = limits.lower()[t - group.start()] == limits.upper()[t - group.start()];
                double value = onward(before.multipliers[t], multipliers[t], share, equation);
                next[t] = Math.max(-limits.price(), Math.min(value, limits.price()));
            }
        }
        List<double[][]> nextTilts = new ArrayList<>();
        for (int p = 0; p < tilts.size(); p++) {
            Coupling coupling = model.couplings().get(p);
            double[][] own = new double[tilts.get(p).length][coupling.rows()];
            for (int l = 0; l < own.length; l++) {
                Conditional conditional = coupling.conditionals().get(l);
                for (int i = 0; i < own[l].length; i++) {
                    double tilt =
                            onward(before.tilts.get(p)[l][i], tilts.get(p)[l][i], share, conditional.isEquation());
                    own[l][i] = conditional.withinPrice(0, tilt);
                }
            }
            nextTilts.add(own);
        }
        return new WarmStart(next, nextTilts);
    }

    private static double onward(double before, double now, double share, boolean anySign) {
        double next = now + share * (now - before);
        return anySign || Math.signum(next) == Math.signum(now) ? next : 0;
    }

    /** It sets the rounding in the exponents. */
    public double largestPotential(Model model) {
        double reach = 0;
        for (int p = 0; p < model.couplings().size(); p++) {
            Coupling coupling = model.couplings().get(p);
            SharedTerms terms = SharedTerms.potentials(coupling, multipliers);
            for (double[] values : List.of(terms.rows(), terms.columns(), terms.joints())) {
                reach = Math.max(reach, Doubles.largestFiniteSize(values));
            }
        }
        return reach;
    }
}
