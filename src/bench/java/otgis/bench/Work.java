package otgis.bench;

import java.util.function.Supplier;
import otgis.result.Result;

/** One row of the comparison with the peers. */
public enum Work {
    MARTINGALE_100("martingale, 100 points, epsilon 0.002", Peer.HIGHS, 25, "2g", 100, 0.002),
    MARTINGALE_1000("martingale, 1000 points, epsilon 0.002", Peer.ALGORITHM_3, 40, "256m", 1000, 0.002),
    MARTINGALE_EXACT("martingale, 400 points, epsilon 0", Peer.HIGHS, 10, "2g", 400, 0),
    STRADDLE("both straddle bounds, 234 quotes, 501 points", Peer.HIGHS_ON_QUOTES, 10, "2g", 0, 0),
    CLOUDS("clouds of 2000 points, epsilon 0.01", Peer.SINKHORN, 8, "2g", 2000, 0.01),
    CLOUDS_SHARP("clouds of 2000 points, epsilon 0.001", Peer.SINKHORN, 20, "2g", 2000, 0.001),
    WEAK("weak transport, 400 points, epsilon 1e-5", Peer.WEAK, 10, "2g", 400, 1e-5),
    BARYCENTER("barycenter of two 128 x 128 shapes, epsilon 0.004", Peer.BARYCENTER, 10, "2g", 0, 0.004),
    BARYCENTER_SHARP("the same, epsilon 0.0005", Peer.BARYCENTER, 0, "2g", 0, 0.0005),
    MOMENTS("mean and variance on 2^20 points, epsilon 0.01", Peer.ROUND_TRIPS, 1, "1g", 1 << 20, 0.01),
    CLOUDS_EXACT("clouds of 1000 points, epsilon 0", Peer.NETWORK_SIMPLEX, 0, "2g", 1000, 0);

    final String title;
    final Peer peer;
    /** How many times as fast otgis should be; 0 for no target. */
    final int target;

    final String heap;
    final int points;
    final double epsilon;

    Work(String title, Peer peer, int target, String heap, int points, double epsilon) {
        this.title = title;
        this.peer = peer;
        this.target = target;
        this.heap = heap;
        this.points = points;
        this.epsilon = epsilon;
    }

    /** Builds the inputs, and returns the solve. */
    Supplier<Result> prepare() {
        return switch (peer) {
            case HIGHS, ALGORITHM_3 -> Problems.martingale(points, epsilon)::solve;
            case HIGHS_ON_QUOTES -> Problems.straddle()::solve;
            case SINKHORN, NETWORK_SIMPLEX -> Problems.clouds(points, epsilon)::solve;
            case WEAK -> Problems.weak(points, epsilon)::solve;
            case BARYCENTER -> Problems.barycenter(Inputs.pictures(), epsilon)::solve;
            case ROUND_TRIPS -> Problems.moments(points)::solve;
        };
    }
}
