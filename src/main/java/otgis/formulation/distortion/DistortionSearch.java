package otgis.formulation.distortion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.distortion.Rounds.Candidate;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.OuterLoop;
import otgis.solve.control.Monitor;
import otgis.solve.control.Stop;

/**
 * Minimises a transport model's objective plus a distortion. That is not convex, so descents from several starts are compared,
 * and the best is finished and checked.
 */
public final class DistortionSearch {
    /** From this many dimensions on, stored tables are quicker than sums over the dimensions, if they fit. */
    private static final int MANY_DIMENSIONS = 32;

    /** Unless the user says how many, a problem of up to so many cells follows so many starts. */
    private static final double FEW_CELLS = 3e4;

    private static final int STARTS_FOR_FEW_CELLS = 24;

    /** A larger one gives each start that is not random so many rounds, and follows the most promising. */
    private static final int TRIAL_ROUNDS = 1;

    /** Up to so many cells it follows so many of them, and beyond that one. */
    private static final double MIDDLING_CELLS = 3e5;

    private static final int STARTS_FOR_MIDDLING_CELLS = 3;

    /** The distortion goes with the squares of the mass and of the entries, which stay in a double up to this size or its inverse. */
    private static final double LARGEST_SQUARED = 1e150;

    /** A cell takes about so many times as long in the other methods as in the network simplex. */
    private static final double SLOW_CELL = 10;

    /** Descents are compared once their gaps are under this share of the cost, or after so many rounds. */
    private static final double ROUGH_GAP = 1e-4;

    private static final int ROUGH_ROUNDS = 200;

    /** The best descent may take so many more. */
    private static final int LAST_ROUNDS = 5000;

    /** Up to so many points a side, pairs of cells may exchange their targets. Each exchange takes a pass over all such pairs. */
    private static final int MOST_POINTS_FOR_EXCHANGES = 100;

    /** After a search for the fixed point has failed, the gap is cut to this share before the next. */
    private static final double GAP_FALL = 1e-2;

    private final QuadraticModel model;
    private final Monitor monitor;
    private final OuterLoop<Candidate> loop;
    private final Rounds rounds;
    private final Words words;
    private final GlobalBound bound;
    private @Nullable Descent best;
    private @Nullable FinalCheck checked;
    private int tried;

    /**
     * The user's words for the search.
     *
     * @param starts how many to try, or 0 to let the size decide
     * @param first a plan to start from
     * @param vertex whether a plan that is a vertex is preferred to any other
     */
    public record Words(int starts, @Nullable Masses first, boolean vertex) {}

    /**
     * What the objective has beside the linear model's.
     *
     * @param source the table of the source's own pairs, which is finite
     * @param factor the distortion's weight, negated if it is maximised
     * @param ownCost the model's cost without a prior's term, or null if the user gave no cost
     * @param hasLinearCost whether the model's cost is other than 0
     */
    public record Terms(
            Cells source,
            Cells target,
            double factor,
            @Nullable Cells ownCost,
            boolean hasLinearCost) {}

    /** @param notes receives what the user should know */
    public DistortionSearch(Model linear, Terms terms, Words words, Monitor monitor, List<String> notes) {
        Distortion distortion = distortion(linear, terms, monitor.workers());
        requireSquaresInRange(distortion, linear.mass());
        this.model = new QuadraticModel(
                linear, terms.ownCost, terms.hasLinearCost, distortion, terms.factor, monitor.workers());
        this.monitor = monitor;
        this.words = words;
        this.loop = new OuterLoop<>(monitor, linear.epsilon(), Integer.MAX_VALUE);
        // Any of tied vertices will do, and a blend of them would be a saddle.
        this.rounds = new Rounds(
                model, loop, loop.solves(true, notes), monitor.settings().tolerance());
        this.bound = new GlobalBound(
                model, loop.solves(true, new ArrayList<>()), monitor.settings().isAuto());
    }

    /** Refuses sides whose tables and plans cannot be stored. */
    public static void requireRoomForTables(int rows, int columns) {
        TableDistortion.requireRoom(rows, columns);
    }

    /** Where a square underflows every plan would seem optimal, and where it overflows none. */
    private static void requireSquaresInRange(Distortion distortion, double mass) {
        double entry =
                Math.max(distortion.source().largest(), distortion.target().largest());
        boolean inRange = DoubleStream.of(mass, entry, mass * entry)
                .allMatch(size -> size >= 1 / LARGEST_SQUARED && size <= LARGEST_SQUARED);
        if (entry > 0 && !inRange) {
            throw new BadInputException("a distortion goes with the squares of the mass, " + Text.rough(mass)
                    + ", and of the tables' entries, up to " + Text.rough(entry)
                    + ", and a double cannot hold that; scale them nearer to 1");
        }
    }

    public LocalOptimum run() {
        Status status = loop.run(this::search);
        FinalCheck check = checked == null ? FinalCheck.ofUnfinished(loop.best(), model) : checked;
        return check.result(status, bound.value(), tried, monitor);
    }

    private Status search() {
        Starts starts = new Starts(model, bound);
        if (words.first != null) {
            tried++;
            follow(descent(new Starts.Guess(words.first, model.distortion().slope(words.first))));
        }
        double cells = model.coupling().cells() * (model.isPlain() ? 1 : SLOW_CELL);
        if (words.starts > 0 || words.first != null) {
            followEach(starts, words.starts - tried);
        } else if (cells <= FEW_CELLS) {
            followEach(starts, STARTS_FOR_FEW_CELLS);
        } else if (monitor.hasRule()) {
            // A user's rule may end the search in any round, so no start is left after a mere trial.
            followEach(starts, Starts.REASONED);
        } else {
            followPromising(starts, cells <= MIDDLING_CELLS ? STARTS_FOR_MIDDLING_CELLS : 1);
        }
        if (best == null) {
            throw monitor.stop(Status.STALLED);
        }
        return finish(best);
    }

    private void followEach(Starts starts, int count) {
        for (int index = 0; index < count && wantsMoreStarts(); index++) {
            followUnlessStalled(descent(starts, index));
        }
    }

    /** The independent plan is where other libraries start, so it is followed whatever its first rounds show. */
    private void followPromising(Starts starts, int count) {
        List<Descent> promising = new ArrayList<>();
        for (int index = 0; index < Starts.REASONED; index++) {
            if (index != Starts.INDEPENDENT) {
                Descent descent = descent(starts, index);
                if (stalls(() -> descent.follow(now -> false, TRIAL_ROUNDS))) {
                    continue;
                }
                promising.add(descent);
                promising.sort(Comparator.comparingDouble(Descent::objective));
                if (promising.size() > count) {
                    promising.remove(count);
                }
                if (meetsBound(descent) || isShortOfRounds()) {
                    break;
                }
            }
        }
        while (!promising.isEmpty() && wantsMoreStarts()) {
            followUnlessStalled(promising.remove(0));
        }
        if (wantsMoreStarts()) {
            followUnlessStalled(descent(starts, Starts.INDEPENDENT));
        }
    }

    private Descent descent(Starts starts, int index) {
        tried++;
        return descent(starts.get(index, best == null ? null : best.plan().masses()));
    }

    /** A guess that meets the constraints is itself the first iterate. */
    private Descent descent(Starts.Guess guess) {
        Model linear = model.linear();
        boolean mayKeep = linear.epsilon() == 0 && linear.limits().noneMatch(Limits::isRelaxed) && !words.vertex;
        Masses plan = guess.plan();
        Atom atom = plan != null && mayKeep ? Atom.ifFeasible(plan, model, rounds.tolerance) : null;
        return new Descent(rounds, atom, guess.slope());
    }

    private void followUnlessStalled(Descent descent) {
        stalls(() -> follow(descent));
    }

    /** Takes some rounds, and says whether a solve stalled. That ends only its own start, since another may have easier slopes. */
    private static boolean stalls(Runnable someRounds) {
        try {
            someRounds.run();
            return false;
        } catch (Stop stop) {
            if (stop.status() != Status.STALLED) {
                throw stop;
            }
            return true;
        }
    }

    /** Follows a descent far enough to compare it, and keeps the better. A user's rule must see it to its end. */
    private void follow(Descent first) {
        Descent descent = first;
        descent.follow(now -> now.isWithin(ROUGH_GAP), ROUGH_ROUNDS);
        for (Descent next = afterExchanges(descent); next != null; next = afterExchanges(descent)) {
            next.follow(now -> now.isWithin(ROUGH_GAP), ROUGH_ROUNDS);
            if (!isBetter(next, descent)) {
                break;
            }
            descent = next;
        }
        if (monitor.hasRule()) {
            finished(descent);
        }
        if (best == null || isBetter(descent, best)) {
            best = descent;
        }
    }

    /** A descent from a plan that exchanges have improved. In a large problem they gain next to nothing. */
    private @Nullable Descent afterExchanges(Descent descent) {
        Masses plan = descent.plan().masses();
        boolean worthTrying = model.isPlain() && descent.isPure() && plan.sparse() != null && !isShortOfRounds();
        if (!worthTrying || Math.max(model.rows(), model.columns()) > MOST_POINTS_FOR_EXCHANGES) {
            return null;
        }
        Masses improved = new Exchanges(rounds).improved(plan);
        return improved == null
                ? null
                : descent(new Starts.Guess(improved, model.distortion().slope(improved)));
    }

    private boolean isBetter(Descent one, Descent other) {
        if (words.vertex && one.isPure() != other.isPure()) {
            return one.isPure();
        }
        return one.objective() < other.objective() - rounds.rounding();
    }

    private boolean wantsMoreStarts() {
        if (best == null) {
            return true;
        }
        boolean unbeatable = meetsBound(best) && (best.isPure() || !words.vertex);
        return !unbeatable && !isShortOfRounds();
    }

    /** Starts that the user has not asked for must leave half of {@code maxIterations} for finishing the best. */
    private boolean isShortOfRounds() {
        int limit = monitor.settings().maxIterations();
        return words.starts == 0 && limit > 0 && 2 * monitor.history().size() >= limit;
    }

    private boolean meetsBound(Descent descent) {
        double margin = rounds.rounding() + rounds.tolerance * Math.abs(descent.objective());
        return model.linear().epsilon() == 0 && descent.objective() <= bound.value() + margin;
    }

    private Status finish(Descent descent) {
        checked = FinalCheck.of(finished(descent), rounds);
        if (checked.residual() <= rounds.tolerance) {
            return Status.CONVERGED;
        }
        monitor.blameStallOn(
                "The best plan is stationary only to " + Text.rough(checked.residual())
                        + ". Where the optimum blends many plans the last digits come slowly: raise the tolerance, or epsilon.");
        return Status.STALLED;
    }

    /** The plan at the end of a descent. */
    private Atom finished(Descent descent) {
        if (model.linear().epsilon() > 0) {
            for (double gap = ROUGH_GAP; gap > GAP_FALL * rounds.tolerance; gap *= GAP_FALL) {
                double share = gap;
                descent.follow(now -> now.isWithin(share), LAST_ROUNDS);
                Candidate fixed = new FixedPoint(rounds).near(descent.plan(), descent.objective());
                if (fixed != null) {
                    return fixed.plan();
                }
            }
        }
        descent.follow(now -> false, LAST_ROUNDS);
        return descent.plan();
    }

    private static Distortion distortion(Model linear, Terms terms, Workers workers) {
        Coupling plan = linear.couplings().get(0);
        Limits rows = plan.rowLimits();
        Limits columns =
                linear.group(Group.Kind.MARGINAL).map(Group::limits).orElseGet(() -> Limits.free(plan.columns()));
        GroundCost from = QuadraticModel.squaredDistance(terms.source);
        GroundCost to = QuadraticModel.squaredDistance(terms.target);
        if (from != null && to != null) {
            int dimension = Math.max(from.source().getDimension(), to.source().getDimension());
            if (dimension < MANY_DIMENSIONS || !TableDistortion.fits(plan.rows(), plan.columns())) {
                return new CloudDistortion(new CloudSide(from, rows), new CloudSide(to, columns), workers);
            }
        }
        TableDistortion.requireRoom(plan.rows(), plan.columns());
        return new TableDistortion(
                new TableSide(terms.source, rows, workers), new TableSide(terms.target, columns, workers), workers);
    }
}
