package otgis.formulation.distortion;

import org.jspecify.annotations.Nullable;
import otgis.solve.InnerSolves;
import otgis.solve.OuterLoop;
import otgis.solve.Solution;
import otgis.solve.check.Accuracy;
import otgis.solve.check.Audit;

/** What all the descents of one search share: the linear solves, the loop that counts them, and the scales of the objective. */
final class Rounds {
    /** Sums over a plan carry a rounding of about this share of their terms. */
    private static final double ROUNDING = 2e-15;

    /** In a smaller plan a round is cheap, and neighbouring local optima differ too much to be skipped. */
    private static final double CELLS_FOR_MOMENTUM = 2e5;

    final QuadraticModel model;
    final OuterLoop<Candidate> loop;
    final double tolerance;
    final boolean usesMomentum;
    private final InnerSolves solves;

    /** The mean of the squares of both tables' entries, times the distortion's weight. */
    private final double size;

    private @Nullable Descent current;

    /**
     * The answer to the linear problem for a slope.
     *
     * @param scale about how much the linear problem's objective differs from plan to plan
     * @param noise a difference in that objective that the solve and the rounding leave open
     */
    record Answer(double[] slope, Solution solution, Atom atom, double scale, double noise) {}

    /**
     * A plan that the search may end with.
     *
     * @param answer the last linear problem that was solved on the way to it
     * @param stationarity the share of the scale that the last linear problem gained
     */
    record Candidate(Atom plan, double distortion, Answer answer, double stationarity) {}

    Rounds(QuadraticModel model, OuterLoop<Candidate> loop, InnerSolves solves, double tolerance) {
        this.model = model;
        this.loop = loop;
        this.solves = solves;
        this.tolerance = tolerance;
        this.usesMomentum = model.coupling().cells() >= CELLS_FOR_MOMENTUM;
        Side source = model.distortion().source();
        Side target = model.distortion().target();
        this.size = Math.abs(model.factor()) * (source.mean(source.meanSquares()) + target.mean(target.meanSquares()));
    }

    /** A difference between two objectives that may be only rounding. */
    double rounding() {
        return ROUNDING * size * model.linear().mass() * model.linear().mass();
    }

    /** The distortion's slope. */
    double[] slope(Coordinates coordinates) {
        int length = model.distortion().length();
        return model.distortion()
                .nextSlope(coordinates.indices() == null ? coordinates.values() : coordinates.toArray(length));
    }

    /** The distortion of one plan, where its slope may never be needed. */
    double distortion(Atom atom) {
        Masses masses = atom.masses();
        if (model.distortion().storesTables() && masses.sparse() != null) {
            return model.distortion().byDefinition(masses.list(), model.workers());
        }
        return atom.coordinates().dot(slope(atom.coordinates())) / 2;
    }

    /** Begins a round of a descent. The solve and the cost of another descent's round are no guide to it. */
    void begin(Descent descent) {
        if (!descent.equals(current)) {
            solves.forgetStart();
            loop.startAfresh();
        }
        current = descent;
        loop.beginRound();
    }

    Answer solve(double[] slope) {
        Solution solution = solves.solve(model.linearised(slope));
        double mass = Audit.yardstick(model.linear(), solution.mass());
        double epsilon = model.linear().epsilon();
        double scale = mass * (solves.costs().range() + mass * size + epsilon);
        double open = epsilon > 0
                ? solution.slack() + solution.residual() * mass * epsilon
                : Accuracy.gap(solution.lowerBound(), solution.objective(), solution.upperBound());
        double noise = open + ROUNDING * (mass * mass * size + Math.abs(solution.objective()));
        return new Answer(slope, solution, Atom.of(solution, model), Math.max(scale, Double.MIN_NORMAL), noise);
    }

    /** Offers a round's plan to the loop, and ends the round. */
    void end(Candidate candidate) {
        Atom plan = candidate.plan();
        double weighted = model.factor() * candidate.distortion();
        loop.offer(candidate, plan.rest() + weighted);
        // The factor is negative, or minus 0, where the user maximises and the search has negated the cost.
        double cost = Math.copySign(1, model.factor()) * (plan.ownCost() + weighted);
        loop.endRound(new OuterLoop.Round(Math.max(candidate.stationarity(), plan.residual()), cost, plan.violation()));
    }
}
