package otgis.solve.paths;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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

    private MethodKind kind = MethodKind.NEWTON;

    Segments(PathModel model, PathDual dual, Monitor monitor, List<String> rules) {
        super(model, dual, monitor, monitor.settings().tolerance());
        this.rules = rules;
        this.ends = ends(model);
    }

    /** How many pieces a model falls into. */
    static int count(PathModel model) {
        return model.onPoints() < model.shared() ? 1 : ends(model).length - 1;
    }

    private static int[] ends(PathModel model) {
        return IntStream.range(0, model.dates())
                .filter(t -> t == 0 || t == model.dates() - 1 || model.isPinned(t))
                .toArray();
    }

    @Override
    public MethodKind kind() {
        return kind;
    }

    @Override
    public Status run(double[] start) {
        double[] multipliers = new double[model.shared()];
        double[] bounding = new double[model.shared()];
        double[] earlier = {};
        double freeEnergy = 0;
        for (int k = 0; k + 1 < ends.length; k++) {
            PathModel piece = piece(ends[k], ends[k + 1]);
            PathDual own = dual.piece(piece, ends[k], monitor.workers());
            // The pieces' errors add up along the chain. Neighbours are often alike, so each starts from the one
            // before.
            PathMethod method = PathSolver.optimise(
                    piece,
                    own,
                    monitor,
                    earlier.length == piece.shared() ? earlier : new double[0],
                    rules,
                    tolerance / ends.length);
            earlier = own.multipliers();
            method.tryBound(earlier);
            int first = model.layers().get(ends[k]).first();
            FAST.addScaled(1, earlier, 0, multipliers, first, earlier.length);
            FAST.addScaled(1, method.boundMultipliers, 0, bounding, first, earlier.length);
            freeEnergy += model.epsilon() > 0 ? own.freeEnergy() : 0;
            for (int s = 0; k > 0 && s < own.masses[0].length; s++) {
                // Both pieces at a cut have counted the entropy of its law.
                double log = Math.log(piece.groups().get(0).limits().lower()[s]);
                multipliers[first + s] -= model.epsilon() * log;
                freeEnergy -= model.epsilon() * own.masses[0][s] * log;
            }
            kind = method.kind();
            if (method.status == Status.ITERATION_LIMIT) {
                throw monitor.stop(method.status);
            }
        }
        dual.adopt(multipliers, freeEnergy);
        tryBound(bounding);
        // A piece may fall short of its share of the tolerance while the whole meets it.
        PathAudit audit = new PathAudit(model, dual);
        return width(audit) <= (model.epsilon() == 0 ? allowedGap : Double.MAX_VALUE)
                ? Status.CONVERGED
                : Status.STALLED;
    }

    /** The dates from one to another, as a model of their own. */
    private PathModel piece(int from, int to) {
        int first = model.layers().get(from).first();
        int end = model.layers().get(to).end();
        List<Layer> layers = model.layers().subList(from, to + 1).stream()
                .map(layer -> new Layer(
                        layer.points(),
                        layer.positions(),
                        layer.features(),
                        layer.first() - first,
                        layer.end() - first))
                .toList();
        List<Moves> moves = new ArrayList<>(model.moves().subList(from, to + 1));
        if (from > 0) {
            int states = layers.get(0).size();
            int[] all = IntStream.range(0, states).toArray();
            moves.set(
                    0,
                    new Moves.Listed(
                            new int[] {0, states}, 1, all, new double[0], new double[states], new double[0][]));
        }
        List<Group> groups = model.groups().stream()
                .filter(group -> group.start() >= first && group.start() < end)
                .map(g -> new Group(
                        g.name(),
                        g.description(),
                        g.kind(),
                        g.start() - first,
                        g.limits(),
                        g.block(),
                        g.units(),
                        g.centres()))
                .toList();
        return new PathModel(layers, moves, groups, model.drift(), model.epsilon(), model.sign());
    }
}
