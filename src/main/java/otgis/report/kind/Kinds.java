package otgis.report.kind;

import static otgis.report.text.TextTable.brief;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.MarketModel;
import otgis.pricing.PriceBounds;
import otgis.report.raster.ResultScene.NamedPlan;
import otgis.result.AdaptedResult;
import otgis.result.BarycenterResult;
import otgis.result.ConstraintResult;
import otgis.result.DistortionResult;
import otgis.result.DivergenceResult;
import otgis.result.PairwiseResult;
import otgis.result.ParticleResult;
import otgis.result.PathResult;
import otgis.result.Plan;
import otgis.result.ProjectionResult;
import otgis.result.Result;
import otgis.result.SlicedResult;
import otgis.result.Status;
import otgis.result.TransportResult;
import otgis.result.WeakResult;

/** The one place that asks for a result's type, and a method that describes each kind. Pricing's are in {@link PricingKinds}. */
final class Kinds {
    /** Bounds that differ by under this share look the same in a report. */
    private static final double SHOWN_DIGITS = 1e-10;

    private static final String ALSO_GLOBAL = "; also global, since the bounds meet";

    /** More of a barycenter's given measures would crowd its picture. */
    private static final int MOST_GIVEN_MEASURES = 4;

    /** A mean of more coordinates would not fit on a line. */
    private static final int MOST_MEAN_AXES = 3;

    private Kinds() {}

    static void describe(Result result, Description about) {
        if (result instanceof DivergenceResult divergence) {
            divergence(divergence, about);
        } else if (result instanceof WeakResult weak) {
            weak(weak, about);
        } else if (result instanceof DistortionResult distortion) {
            distortion(distortion, about);
        } else if (result instanceof TransportResult transport) {
            transport(transport, about);
        } else if (result instanceof BarycenterResult barycenter) {
            barycenter(barycenter, about);
        } else if (result instanceof PairwiseResult pairwise) {
            pairwise(pairwise, about);
        } else if (result instanceof SlicedResult sliced) {
            sliced(sliced, about);
        } else if (result instanceof ProjectionResult projection) {
            projection(projection, about);
        } else if (result instanceof AdaptedResult adapted) {
            adapted(adapted, about);
        } else if (result instanceof PathResult paths) {
            paths(paths, about);
        } else if (result instanceof ParticleResult particles) {
            ParticleKind.describe(particles, about);
        } else if (result instanceof PriceBounds bounds) {
            PricingKinds.bounds(bounds, about);
        } else if (result instanceof MarketModel model) {
            PricingKinds.model(model, about);
        } else {
            addCosts(result, "optimum", about);
        }
    }

    private static void transport(TransportResult result, Description about) {
        addCosts(result, "optimum", about);
        about.json = fields -> addMarginals(result, fields);
        about.scene = scene -> {
            scene.measures.put("source", result.getSource());
            scene.measures.put("target", result.getTarget());
            scene.plans.add(new NamedPlan("plan", result.getPlan(), result.getSource(), "source", "target"));
        };
    }

    private static void divergence(DivergenceResult result, Description about) {
        about.headline = Text.number(result.getValue());
        about.figures.put("value", about.headline);
        transport(result, about);
        about.json = fields -> addMarginals(result, fields.with("value", result.getValue()));
    }

    private static void distortion(DistortionResult result, Description about) {
        // A figure keeps its first place when it is put again, so these two stay at the top.
        about.figures.put("cost", Text.number(result.getCost()));
        about.figures.put("distortion", Text.number(result.getDistortion()));
        transport(result, about);
        addCosts(result, "global optimum", about);
        String starts = result.getStarts() == 1 ? "from 1 start" : "the best of " + result.getStarts() + " starts";
        if (result.getStatus() != Status.CONVERGED) {
            about.figures.put("optimum", "not yet a local one; " + starts);
        } else {
            about.figures.put("optimum", "local, " + starts + (boundsMeet(result) ? ALSO_GLOBAL : ""));
        }
        about.json = fields -> addMarginals(
                result, fields.with("distortion", result.getDistortion()).with("starts", result.getStarts()));
    }

    /** Whether a search that finds a local optimum has shown it to be the global one. */
    private static boolean boundsMeet(Result result) {
        double gap = result.getUpperBound() - result.getLowerBound();
        return result.getEpsilon() == 0 && gap <= SHOWN_DIGITS * Math.abs(result.getCost());
    }

    private static void weak(WeakResult result, Description about) {
        // A figure keeps its first place when it is put again, so these two stay at the top.
        about.figures.put("cost", Text.number(result.getCost()));
        about.figures.put("relaxed cost", Text.number(result.getRelaxedCost()));
        transport(result, about);
        addCosts(result, "relaxed optimum", about);
        about.json = fields -> {
            fields.with("relaxedCost", result.getRelaxedCost()).each("means", axes(result.getTarget()), result::means);
            addMarginals(result, fields);
        };
        about.pictures = panels -> panels.addRowMeans(result.getSource(), result.getTarget(), result::getMeans);
    }

    private static void barycenter(BarycenterResult result, Description about) {
        addCosts(result, result.isLocal() ? "global optimum" : "optimum", about);
        if (result.isLocal()) {
            String local = "local" + (boundsMeet(result) ? ALSO_GLOBAL : "; other first points may lead lower");
            about.figures.put("optimum", result.getStatus() == Status.CONVERGED ? local : "not yet a local one");
        }
        if (result.getStatus().isSolved() && axes(result.getMeasure()).size() <= MOST_MEAN_AXES) {
            Measure measure = result.getMeasure();
            about.figures.put(
                    "mean",
                    axes(measure).stream().map(k -> brief(measure.mean(k))).collect(Collectors.joining(", ")));
        }
        about.json = fields -> fields.with("measure", json(result.getMeasure())).with("local", result.isLocal());
        about.scene = scene -> {
            scene.title = "measures";
            List<Plan> plans = result.getPlans();
            for (int k = 0; k < Math.min(plans.size(), MOST_GIVEN_MEASURES); k++) {
                String name = "measure " + (k + 1);
                Support points = plans.get(k).getSourceSupport();
                for (ConstraintResult marginal : result.getConstraints()) {
                    if (marginal.getName().equals(name) && marginal.getValues().length == points.getSize()) {
                        scene.measures.put(name, Measure.of(points, marginal.getValues()));
                    }
                }
                if (points.getDimension() == 1) {
                    Measure given = scene.measures.get(name);
                    scene.plans.add(new NamedPlan("plan " + (k + 1), plans.get(k), given, name, "barycenter"));
                }
            }
            scene.measures.put("barycenter", result.getMeasure());
        };
    }

    private static void pairwise(PairwiseResult result, Description about) {
        DMatrixRMaj costs = result.getCosts();
        double mean = result.getCost() / costs.getNumElements();
        about.headline = "mean " + Text.number(mean);
        about.figures.put(
                "costs",
                "from " + Text.number(CommonOps_DDRM.elementMin(costs)) + " to "
                        + Text.number(CommonOps_DDRM.elementMax(costs)) + ", " + about.headline);
        about.figures.put("sum", Text.number(result.getCost()));
        addBounds(result, result.isLocal() ? "sum of the global optima" : "sum of the optima", about);
        if (result.isLocal()) {
            about.figures.put("optimum", "local, in each pair");
        }
        boolean mirrored = result.getIterations() < costs.getNumElements();
        about.figures.put(
                "pairs", result.getIterations() + (mirrored ? " solved, and the others by symmetry" : " solved"));
        about.json = fields -> fields.with("costs", costs.get2DData())
                .with("objectives", result.getObjectives().get2DData())
                .with("local", result.isLocal());
        about.pictures = panels -> panels.addMatrix("costs", costs);
    }

    private static void sliced(SlicedResult result, Description about) {
        about.figures.put("cost", Text.number(result.getCost()));
        about.figures.put("std. error", Text.rough(result.getStandardError()));
        about.figures.put("directions", Integer.toString(result.getDirections()));
        about.json = fields -> fields.with("standardError", result.getStandardError())
                .with("directions", result.getDirections())
                .with("costs", result.getCosts());
    }

    private static void projection(ProjectionResult result, Description about) {
        about.hasEpsilon = false;
        about.figures.put("cost", Text.number(result.getCost()) + " (KL from the prior)");
        about.json = fields -> fields.with("weights", result.getWeights());
        about.scene = scene -> {
            double[] weights = result.getWeights();
            scene.title = "weights";
            scene.axis = "index";
            scene.measures.put("weights", Measure.of(Support.grid(0, weights.length - 1, weights.length), weights));
        };
    }

    private static void adapted(AdaptedResult result, Description about) {
        addCosts(result, "optimum", about);
        about.scene = scene -> scene.plans.add(new NamedPlan("plan", result.getPlan(), null, "source", "target"));
    }

    private static void paths(PathResult result, Description about) {
        addCosts(result, "optimum", about);
        about.json = fields -> fields.with("laws", laws(result));
        about.scene = scene -> scene.addLaws("laws", result, date -> "date " + date);
        about.pictures = panels -> panels.addPaths("", result, "point", List.of());
    }

    private static void addCosts(Result result, String optimum, Description about) {
        about.figures.put("cost", Text.number(result.getCost()));
        about.figures.put("objective", Text.number(result.getObjective()));
        addBounds(result, optimum, about);
    }

    private static void addBounds(Result result, String optimum, Description about) {
        String range = "[" + Text.number(result.getLowerBound()) + ", " + Text.number(result.getUpperBound()) + "]";
        boolean solved = result.getStatus().isSolved();
        about.figures.put(
                "bounds", range + (solved ? " on the " + optimum + " at epsilon 0" : " but only up to the residual"));
    }

    static Fields.Items laws(PathResult paths) {
        return new Fields.Items(IntStream.range(0, paths.getDates()).mapToObj(date -> json(paths.law(date))));
    }

    private static void addMarginals(TransportResult result, Fields fields) {
        Fields potentials = new Fields()
                .with("source", result.getPotentials().getSource())
                .with("target", result.getPotentials().getTarget());
        fields.with("source", json(result.getSource()))
                .with("target", json(result.getTarget()))
                .with("potentials", potentials);
    }

    static Fields json(Measure measure) {
        return new Fields()
                .with("mass", measure.getMass())
                .each("coordinates", axes(measure), measure.getSupport()::coordinates)
                .with("weights", measure.getWeights());
    }

    private static List<Integer> axes(Measure measure) {
        return IntStream.range(0, measure.getSupport().getDimension()).boxed().toList();
    }
}
