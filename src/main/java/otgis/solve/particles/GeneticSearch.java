package otgis.solve.particles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import otgis.numeric.Doubles;
import otgis.numeric.Order;
import otgis.numeric.Workers;

/**
 * Looks for configurations with a negative reduced cost, near those in use. Finding none proves nothing.
 *
 * <p>It first moves one particle of each. While the potential is still rough, such neighbours help the master programme far more
 * than the deepest minima, which are few and all alike. Once they run short, it walks from local minimum to local minimum,
 * and the walks grow longer as they find less.
 */
public final class GeneticSearch {
    /** Each piece has its own random numbers, so what is found does not depend on the threads. */
    private static final int PIECES = 16;
    /** A programme of few rows still gets this many walks in a round. */
    private static final int LEAST_WALKS = 64;
    /** A search is fruitful if one try in so many finds something. */
    private static final int TRIES_PER_FIND = 4;
    /** Before the search gives up, each walk makes this many changes, and all together at least so many. */
    private static final int LONGEST_WALK = 128;

    private static final int CHANGES_OF_LAST_SEARCH = 32_768;
    /** Where a listing follows, the search is only there to save some of its passes. */
    private static final int LONGEST_WALK_BEFORE_LISTING = 8;
    /** Of so many changes, one starts afresh, a few throw particles to random points, and the rest cross two parents. */
    private static final int CHANGES_PER_RESTART = 16;

    private static final int THROWS_PER_RESTART = 5;
    /** The most particles that one change throws. */
    private static final int MOST_THROWN = 3;

    private final Interaction interaction;
    private final Workers workers;
    private final SplittableRandom seeds = new SplittableRandom(1);
    private final int walks;
    private final int longest;
    /** How many changes each walk makes at present. */
    private int length = 1;

    /** A search for a master programme of so many rows. */
    public GeneticSearch(Interaction interaction, int rows, Workers workers) {
        this.interaction = interaction;
        this.workers = workers;
        walks = Math.max(LEAST_WALKS, rows);
        longest = Enumeration.canList(interaction)
                ? LONGEST_WALK_BEFORE_LISTING
                : Math.max(LONGEST_WALK, CHANGES_OF_LAST_SEARCH / walks);
    }

    /** The length of the walks at present, as a share of the longest. */
    public double effort() {
        return (double) length / longest;
    }

    /** Configurations with a reduced cost under minus the threshold, each with that cost. */
    public Map<Configuration, Double> run(List<Configuration> parents, double[] potential, double threshold) {
        Map<Configuration, Double> found = inPieces(parents, potential, threshold, parents.size(), Piece::mutate);
        // Where particles outnumber the points, single moves always find something but would take a round for each
        // particle.
        boolean movesSuffice = interaction.count() <= interaction.size();
        if (movesSuffice && TRIES_PER_FIND * found.size() > parents.size()) {
            return found;
        }
        boolean wasLongest;
        do {
            found.putAll(inPieces(parents, potential, threshold, walks, Piece::walk));
            wasLongest = length == longest;
            if (2 * TRIES_PER_FIND * found.size() < walks) {
                length = Math.min(longest, 2 * length);
            } else if (2 * found.size() > walks) {
                length = Math.max(1, length / 2);
            }
        } while (found.isEmpty() && !wasLongest);
        return found;
    }

    private Map<Configuration, Double> inPieces(
            List<Configuration> parents,
            double[] potential,
            double threshold,
            int tries,
            ObjIntConsumer<Piece> attempt) {
        List<Piece> pieces = new ArrayList<>();
        for (int piece = 0; piece < PIECES; piece++) {
            pieces.add(new Piece(parents, potential, threshold, seeds.split()));
        }
        workers.each(PIECES, piece -> {
            for (int number = piece; number < tries; number += PIECES) {
                workers.checkpoint();
                attempt.accept(pieces.get(piece), number);
            }
        });
        Map<Configuration, Double> all = new LinkedHashMap<>();
        pieces.forEach(piece -> all.putAll(piece.found));
        return all;
    }

    /** The part of a search that one thread makes. */
    private final class Piece {
        private final Map<Configuration, Double> found = new LinkedHashMap<>();
        private final List<Configuration> parents;
        private final double threshold;
        private final SplittableRandom random;
        private final Descent descent;

        Piece(List<Configuration> parents, double[] potential, double threshold, SplittableRandom random) {
            this.parents = parents;
            this.threshold = threshold;
            this.random = random;
            this.descent = new Descent(interaction, potential, random);
        }

        void mutate(int parent) {
            price(descent.bestNeighbour(parents.get(parent)));
        }

        /** Goes from one local minimum to the next, and keeps each that is no worse. */
        void walk(int number) {
            int[] start = parents.isEmpty() ? descent.gathered() : parents.get(number % parents.size()).points;
            Configuration current = descent.localMinimum(start);
            double reducedCost = price(current);
            for (int change = 0; change < length; change++) {
                workers.checkpoint();
                Configuration next = descent.localMinimum(changed(current.points));
                double nextCost = price(next);
                if (nextCost <= reducedCost + threshold) {
                    current = next;
                    reducedCost = nextCost;
                }
            }
        }

        /** Returns a configuration's reduced cost, and notes the configuration if it is wanted. */
        private double price(Configuration configuration) {
            double reducedCost = descent.reducedCost(configuration);
            if (reducedCost < -threshold) {
                found.put(configuration, reducedCost);
            }
            return reducedCost;
        }

        private int[] changed(int[] points) {
            int kind = random.nextInt(CHANGES_PER_RESTART);
            if (kind == 0) {
                return descent.gathered();
            }
            if (kind <= THROWS_PER_RESTART || parents.isEmpty()) {
                return thrown(points);
            }
            return crossed(points, parents.get(random.nextInt(parents.size())).points);
        }

        private int[] thrown(int[] points) {
            int[] child = points.clone();
            for (int left = 1 + random.nextInt(MOST_THROWN); left > 0; left--) {
                child[random.nextInt(child.length)] = random.nextInt(interaction.size());
            }
            return child;
        }

        /** Replaces the particles nearest to a random point by as many of another parent, which moves a group as one. */
        private int[] crossed(int[] own, int[] other) {
            int centre = random.nextInt(interaction.size());
            int[] ownOrder = nearestFirst(own, centre);
            int[] otherOrder = nearestFirst(other, centre);
            int[] child = own.clone();
            for (int k = random.nextInt(own.length - 1); k >= 0; k--) {
                child[ownOrder[k]] = other[otherOrder[k]];
            }
            return child;
        }

        private int[] nearestFirst(int[] points, int centre) {
            return Order.rising(Doubles.of(points.length, p -> interaction.squaredDistance(centre, points[p])));
        }
    }
}
