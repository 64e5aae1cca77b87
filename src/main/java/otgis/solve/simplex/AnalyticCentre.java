package otgis.solve.simplex;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Workers;

/**
 * The flow on a connected graph that has given outflows at the nodes and the greatest sum of logarithms. There each flow
 * times its arc's potential difference is 1, and primal-dual Newton steps solve those equations.
 */
final class AnalyticCentre {
    /** Masses that span twenty decades take about half as many steps. */
    private static final int MOST_STEPS = 200;

    /** How much of the way to the boundary a step goes. */
    private static final double STEP_SHARE = 0.95;

    /** The outflows are met to this share of the mass, well within any tolerance that a double can reach. */
    private static final double FEASIBLE = 1e-13;

    /** A full step that changes no flow by more than this share of itself leaves an error of its square. */
    private static final double CENTRED = 1e-4;

    /** Beside its linear solve, a step costs about so many visits to each arc. */
    private static final double STEP_VISITS = 30;

    private final int[] tails;
    private final int[] heads;
    private final double[] outflows;
    private final double mass;
    private final Workers workers;
    private double work;

    AnalyticCentre(int[] tails, int[] heads, double[] outflows, Workers workers) {
        this.tails = tails;
        this.heads = heads;
        this.workers = workers;
        this.mass = Arrays.stream(outflows).filter(flow -> flow > 0).sum();
        this.outflows = Arrays.stream(outflows).map(flow -> flow / mass).toArray();
    }

    /** How many visits to an arc the search has cost. */
    double work() {
        return work;
    }

    /** Writes the flows, and says whether they meet the outflows. It ends early after {@code mostWork}. */
    boolean find(double[] flows, double mostWork) {
        int[] degrees = new int[outflows.length];
        for (int arc = 0; arc < flows.length; arc++) {
            degrees[tails[arc]]++;
            degrees[heads[arc]]++;
        }
        Arrays.setAll(
                flows,
                arc -> Math.min(
                        outflows[tails[arc]] / degrees[tails[arc]], -outflows[heads[arc]] / degrees[heads[arc]]));
        double[] slacks = Arrays.stream(flows).map(flow -> 1 / flow).toArray();
        // By how much each slack exceeds its potential difference; the potentials start at 0.
        double[] excess = slacks.clone();
        Laplacian laplacian = new Laplacian(tails, heads, outflows.length, workers);
        for (int step = 0; step < MOST_STEPS && work < mostWork; step++) {
            workers.checkpoint();
            double change = step(laplacian, flows, slacks, excess);
            work = laplacian.work() + (step + 1) * STEP_VISITS * flows.length;
            if (change < CENTRED && miss(flows) <= FEASIBLE) {
                break;
            }
        }
        boolean feasible = miss(flows) <= FEASIBLE;
        FAST.affine(mass, flows, 0, flows, 0, flows.length);
        return feasible;
    }

    /** Takes a step, and returns the largest relative change that a full one makes. */
    private double step(Laplacian laplacian, double[] flows, double[] slacks, double[] excess) {
        double[] weights = new double[flows.length];
        double[] aims = new double[flows.length];
        for (int arc = 0; arc < flows.length; arc++) {
            weights[arc] = flows[arc] / slacks[arc];
            aims[arc] = 1 / slacks[arc] + weights[arc] * excess[arc];
        }
        double[] potentials = laplacian.solve(weights, surplus(aims));
        double[] rises = new double[flows.length];
        double primalFall = 0;
        double dualFall = 0;
        double change = 0;
        for (int arc = 0; arc < flows.length; arc++) {
            double difference = potentials[tails[arc]] - potentials[heads[arc]];
            aims[arc] -= weights[arc] * difference + flows[arc];
            rises[arc] = difference - excess[arc];
            primalFall = Math.max(primalFall, -aims[arc] / flows[arc]);
            dualFall = Math.max(dualFall, -rises[arc] / slacks[arc]);
            change = Math.max(change, Math.abs(aims[arc]) / flows[arc]);
        }
        double dual = Math.min(1, STEP_SHARE / dualFall);
        FAST.addScaled(Math.min(1, STEP_SHARE / primalFall), aims, flows, 0, flows.length);
        FAST.addScaled(dual, rises, slacks, 0, flows.length);
        FAST.affine(1 - dual, excess, 0, excess, 0, flows.length);
        return Math.max(change, dualFall);
    }

    /** What leaves each node beyond its outflow. */
    private double[] surplus(double[] flows) {
        double[] surplus = new double[outflows.length];
        for (int arc = 0; arc < flows.length; arc++) {
            surplus[tails[arc]] += flows[arc];
            surplus[heads[arc]] -= flows[arc];
        }
        FAST.addScaled(-1, outflows, surplus, 0, surplus.length);
        return surplus;
    }

    private double miss(double[] flows) {
        return Arrays.stream(surplus(flows)).map(Math::abs).sum();
    }
}
