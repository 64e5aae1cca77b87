package otgis.solve.particles;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Workers;

/**
 * Column generation for one objective: in the first phase by how much the requirements are missed, and in the second the cost.
 * Each round gives the {@link Master} configurations that lower it, from the {@link GeneticSearch} or, when that finds none,
 * from the {@link Enumeration}. The lower bound comes from that or from the {@link PairRelaxation}, and never from the search.
 */
public final class Phase {
    /** A law counts as found once it misses its rows by no more than this. */
    private static final double MET = 1e-10;
    /** In the first phase a lower bound proves that there is no law only above this, which rounding does not reach. */
    private static final double PROVED_MISS = MET / 4;
    /** Reduced costs are followed down to this share of the gap that the tolerance allows. */
    private static final double PRECISION = 0.1;
    /** A round adds at most so many configurations for each row, the best first. */
    private static final int ADDED_PER_ROW = 3;
    /** A search that cannot end in a proof ends once it has gained less than this share of the objective for long. */
    private static final double SLIGHT_GAIN = 1e-8;
    /** That is, for the effort of so many of its longest rounds. */
    private static final double PATIENCE = 6;
    /** The effort of a round beside its walks, as a share of the longest round. */
    private static final double EFFORT_OF_MASTER = 0.05;
    /** Rounds that find only what the master already has show that rounding has the last word. */
    private static final int MOST_BARREN_ROUNDS = 3;

    private final Interaction interaction;
    private final Requirements requirements;
    private final double @Nullable [] occupations;
    private final Master master;
    private final Workers workers;
    private final boolean isFirst;
    private final double tolerance;
    private final boolean canList;
    private final double finestCost;
    private final GeneticSearch search;
    private @Nullable PairRelaxation relaxation;
    private Master.Answer answer;
    private double lowerBound = Double.NEGATIVE_INFINITY;
    private boolean isExhaustive;
    private boolean hasBegun;
    private boolean isSpent;
    private int barrenRounds;
    /** The objective after the last gain that was more than slight, and the effort since. */
    private double mark = Double.POSITIVE_INFINITY;

    private double idleEffort;

    private Phase(
            Interaction interaction,
            Requirements requirements,
            Master master,
            Workers workers,
            boolean isFirst,
            double tolerance) {
        this.interaction = interaction;
        this.requirements = requirements;
        this.master = master;
        this.workers = workers;
        this.isFirst = isFirst;
        this.tolerance = tolerance;
        occupations = requirements.occupations();
        canList = Enumeration.canList(interaction);
        finestCost = interaction.finestCost();
        search = new GeneticSearch(interaction, requirements.size(), workers);
        answer = master.solve(0);
        raiseBound(PairBound.plain(interaction, occupations, potential(), workers));
    }

    /** The first phase, with some configurations to start from. */
    public static Phase first(
            Interaction interaction, Requirements requirements, List<Configuration> start, Workers workers) {
        Master master = new Master(interaction, requirements, workers);
        master.add(start);
        double[] occupations = requirements.occupations();
        if (occupations != null) {
            master.add(Occupations.sample(interaction.count(), occupations, new SplittableRandom(1)));
        }
        return new Phase(interaction.withoutCosts(), requirements, master, workers, true, PROVED_MISS);
    }

    /** The second phase, which goes on from the law that this first one has found. */
    public Phase second(Interaction withCosts, double gapTolerance) {
        master.beginSecondPhase();
        return new Phase(withCosts, requirements, master, workers, false, gapTolerance);
    }

    public Master.Answer answer() {
        return answer;
    }

    /** Whether the answer meets the requirements. */
    public boolean hasLaw() {
        return answer.miss() <= MET;
    }

    /** Whether this first phase has proved that no law meets them. */
    public boolean excludesLaws() {
        return !hasLaw() && lowerBound > PROVED_MISS;
    }

    public double lowerBound() {
        return lowerBound;
    }

    /** Whether the latest enumeration priced every configuration. */
    public boolean isExhaustive() {
        return isExhaustive;
    }

    /** Whether further rounds would serve. */
    public boolean goesOn() {
        return !isSpent && !isSettled();
    }

    /** Makes a round, and returns the most that one of its configurations promised to gain, as a share of the objective. */
    public double round() {
        if (!hasBegun && occupations != null) {
            master.add(Occupations.herd(interaction, occupations, new SplittableRandom(1), workers));
            solveMaster();
        }
        hasBegun = true;
        if (isSettled()) {
            return 0;
        }
        Map<Configuration, Double> found = search.run(master.basicConfigurations(), potential(), answer.threshold());
        int added = addBest(found);
        if (added == 0) {
            found = enumerate();
            added = addBest(found);
        }
        double promise = Math.abs(found.values().stream().reduce(0.0, Math::min)) / scale();
        if (!found.isEmpty() && !isSettled()) {
            solveMaster();
        }
        barrenRounds = added == 0 ? barrenRounds + 1 : 0;
        isSpent = found.isEmpty() || barrenRounds >= MOST_BARREN_ROUNDS || hasLevelledOff();
        // For a given law the bound does not depend on the search. Raised now, it also serves a search that is cut
        // short.
        if (occupations != null && !canList && !isFirst) {
            relax();
        }
        return promise;
    }

    /** After the rounds, raises the lower bound as far as the relaxation's steps go, unless nothing is left to prove. */
    public void finishBound() {
        boolean stepped = true;
        while (stepped && !isSettled() && !isExhaustive) {
            stepped = relax();
        }
    }

    /** A problem that can be listed goes on even if its bounds meet, until its potential holds for every configuration. */
    private boolean isSettled() {
        if (isFirst) {
            return hasLaw() || excludesLaws();
        }
        return !canList && hasLaw() && answer.objective() - lowerBound <= tolerance * scale();
    }

    /** What gaps are a share of. */
    private double scale() {
        return isFirst ? 1 : Math.max(Math.abs(answer.objective()), finestCost);
    }

    private double[] potential() {
        return requirements.potential(answer.multipliers());
    }

    /** The precision follows the objective, so a solve that has shed a huge cost is made again. */
    private void solveMaster() {
        double before;
        do {
            before = scale();
            answer = master.solve(PRECISION * tolerance * before);
        } while (2 * scale() < before);
    }

    private int addBest(Map<Configuration, Double> found) {
        return master.add(found.entrySet().stream()
                .sorted(Comparator.comparingDouble(Map.Entry::getValue))
                .limit((long) ADDED_PER_ROW * Math.max(requirements.size(), interaction.size()))
                .map(Map.Entry::getKey)
                .toList());
    }

    private Map<Configuration, Double> enumerate() {
        Enumeration.Pass pass = Enumeration.run(interaction, potential(), answer.threshold(), workers);
        isExhaustive = pass.floor() > Double.NEGATIVE_INFINITY;
        lowerBound = Math.max(lowerBound, requirements.dualValue(answer.multipliers()) + pass.floor());
        return pass.found();
    }

    private boolean hasLevelledOff() {
        if (answer.objective() < mark - SLIGHT_GAIN * scale()) {
            mark = answer.objective();
            idleEffort = 0;
        } else {
            idleEffort += EFFORT_OF_MASTER + search.effort();
        }
        return !canList && idleEffort > PATIENCE;
    }

    /** Takes a run of the relaxation's steps, if one is left. */
    private boolean relax() {
        if (relaxation == null) {
            relaxation = new PairRelaxation(interaction, occupations, workers);
        }
        if (!relaxation.hasRunsLeft()) {
            return false;
        }
        relaxation.run(potential());
        raiseBound(relaxation.bound(potential()));
        return true;
    }

    /** Takes a {@link PairBound}, which for a free law bounds the reduced cost and not the objective. */
    private void raiseBound(double pairBound) {
        double bound = occupations == null ? requirements.dualValue(answer.multipliers()) + pairBound : pairBound;
        if (bound > lowerBound) {
            lowerBound = bound;
        }
    }
}
