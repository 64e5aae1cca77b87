package otgis.solve.paths;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import otgis.numeric.Indices;
import otgis.problem.Group;
import otgis.result.Status;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.paths.check.PathAudit;
import otgis.solve.paths.control.PathMethod;
import otgis.solve.paths.graph.Layer;
import otgis.solve.paths.graph.Moves;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/**
 * Solves a chain piece by piece. Where a date's law is given and its states are its points, the past and the future are separate
 * problems. Solved together, every one of them would wait for the shortest step of any other.
 */
final class Segments extends PathMethod {
    private final List<String> rules;
    /** The first date, those at which the chain is cut, and the last. */
    private final int[] ends;

    Segments(PathModel model, PathDual dual, Monitor monitor, List<String> rules) {
        super(MethodKind.NEWTON, model, dual, monitor, monitor.settings().tolerance());
        this.rules = rules;
        this.ends = ends(model);
    }

    /** How many pieces a model falls into. */
    static int count(PathModel model) {
        return model.onPoints() < model.shared() ? 1 : ends(model).length - 1;
    }

    private static int[] ends(PathModel model) {
        return Indices.where(model.dates(), t -> t == 0 || t == model.dates() - 1 || model.isPinned(t));
    }

    @Override
    public Status run(double[] start) {
        double[] multipliers = new double[model.shared()];
        double[] bounding = new double[model.shared()];
        double[] earlier = {};
        for (int k = 0; k + 1 < ends.length; k++) {
            PathModel piece = piece(ends[k], ends[k + 1]);
            PathDual own = dual.piece(piece, ends[k], monitor.workers());
            // Neighbours are often alike, so a piece starts from the multipliers of the one before.
            double[] guess = earlier.length == piece.shared() ? earlier : new double[0];
            // The pieces' errors add up along the chain, so each gets a share of the tolerance.
            PathMethod method = PathSolver.optimise(piece, own, monitor, guess, rules, tolerance / ends.length);
            earlier = own.multipliers();
            method.tryBound(earlier);
            int first = model.layers().get(ends[k]).first();
            FAST.addScaled(1, earlier, 0, multipliers, first, earlier.length);
            FAST.addScaled(1, method.boundMultipliers, 0, bounding, first, earlier.length);
            for (int s = 0; k > 0 && s < piece.layers().get(0).size(); s++) {
                // Both pieces at a cut have counted the entropy of its law.
                double log = Math.log(piece.groups().get(0).limits().lower()[s]);
                multipliers[first + s] -= model.epsilon() * log;
            }
            kind = method.kind;
            if (method.status == Status.ITERATION_LIMIT) {
                throw monitor.stop(method.status);
            }
        }
        dual.adopt(multipliers);
        tryBound(bounding);
        // A piece may fall short of its share of the tolerance while the whole meets it.
        double allowed = model.epsilon() == 0 ? allowedGap : Double.MAX_VALUE;
        return width(new PathAudit(model, dual)) <= allowed ? Status.CONVERGED : Status.STALLED;
    }

    /** The dates from one to another, as a model of their own. */
    private PathModel piece(int from, int to) {
        int first = model.layers().get(from).first();
        int end = model.layers().get(to).end();
        List<Layer> layers = model.layers().subList(from, to + 1).stream()
                .map(layer -> layer.movedBy(-first))
                .toList();
        List<Moves> moves = new ArrayList<>(model.moves().subList(from, to + 1));
        if (from > 0) {
            int states = layers.get(0).size();
            int[] all = IntStream.range(0, states).toArray();
            int[] starts = {0, states};
            moves.set(0, new Moves.Listed(starts, 1, all, new double[0], new double[states], new double[0][]));
        }
        List<Group> groups = model.groups().stream()
                .filter(group -> group.start() >= first && group.start() < end)
                .map(group -> group.movedBy(-first))
                .toList();
        return new PathModel(layers, moves, groups, model.drift(), model.epsilon(), model.sign());
    }
}
