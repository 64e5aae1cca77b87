package otgis.solve.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.result.Progress;
import otgis.result.SolveListener;
import otgis.result.Status;
import otgis.result.Step;
import otgis.solve.check.Audit;

/** Counts a solve's steps and time, and decides when it ends. */
public final class Monitor {
    private static final double GRACE_SECONDS = 0.3;

    /** Rounding, magnified by a badly conditioned step, can leave a residual this large. A larger one has another cause. */
    private static final double ROUNDED_RESIDUAL = 1e-7;

    /** An epsilon under this share of the first stage's is lost in the rounding of the costs. */
    private static final double VANISHING_EPSILON = 1e-12;

    private final Settings settings;
    private final Thread owner = Thread.currentThread();
    private final long started = System.nanoTime();
    private final Workers workers;
    private final List<Step> history = new ArrayList<>();
    private ToDoubleFunction<Audit> cost = Audit::cost;
    private double previousCost = Double.NaN;
    private int iterationLimit;
    private @Nullable String stallCause;
    private double finalEpsilon = Double.POSITIVE_INFINITY;
    private volatile double deadline;
    private volatile boolean interruptible = true;

    public Monitor(Settings settings) {
        this.settings = settings;
        this.deadline = settings.timeLimit();
        this.workers = new Workers(settings.threads(), this::checkpoint);
    }

    private Monitor(Settings settings, Workers workers) {
        this.settings = settings;
        this.deadline = Double.POSITIVE_INFINITY;
        this.workers = workers;
    }

    public Settings settings() {
        return settings;
    }

    /** Throws if the time is up or the solving thread was interrupted. Any thread may call it. */
    public void checkpoint() {
        if (interruptible && owner.isInterrupted()) {
            throw new Stop(Status.INTERRUPTED);
        }
        if (deadline < Double.POSITIVE_INFINITY && seconds() > deadline) {
            throw new Stop(Status.TIME_LIMIT);
        }
    }

    /** Lifts the limits, so that a result can compute its plan later. */
    public void finish() {
        interruptible = false;
        deadline = Double.POSITIVE_INFINITY;
    }

    public Stop stop(Status status) {
        return new Stop(status);
    }

    /** Sets the cost that {@code stopWhen} sees. */
    public void countCostAs(ToDoubleFunction<Audit> function) {
        cost = function;
    }

    /** Why a solve did not converge, and how far it came. */
    public String explain(String kind, Status status) {
        StringBuilder text = new StringBuilder(kind + " did not converge (" + status + ")");
        if (status == Status.STALLED && stallCause != null) {
            return text + ". " + stallCause;
        }
        if (history.isEmpty()) {
            text.append(": no step was finished in ")
                    .append(Text.rough(seconds()))
                    .append(" s.");
        } else {
            Step shown = status == Status.STALLED ? nearestStep() : history.get(history.size() - 1);
            text.append(": the residual is " + Text.rough(shown.getResidual()) + " at epsilon "
                    + Text.rough(shown.getEpsilon()) + " after " + Text.count(history.size(), "step") + " and "
                    + Text.rough(seconds()) + " s, and " + unfinished(shown, status) + ".");
        }

        String otherMethod = settings.isAuto() ? "" : ", or use method 'auto'";
        String faster = hasVanishingEpsilon() ? ", or use epsilon 0" : otherMethod;
        return text
                + switch (status) {
                    case ITERATION_LIMIT -> " Raise maxIterations" + faster + ".";
                    case TIME_LIMIT -> " Raise timeLimit" + faster + ".";
                    case STALLED -> " " + adviceOnStall();
                    default -> "";
                };
    }

    /** Gives the cause of a stall that the steps do not show. */
    public void blameStallOn(String cause) {
        stallCause = cause;
    }

    private String adviceOnStall() {

        boolean onlyRounding = !history.isEmpty() && nearestStep().getResidual() <= ROUNDED_RESIDUAL;
        if (onlyRounding && hasRule()) {
            return "Further steps change nothing, so stopWhen asks for more than the optimum gives: loosen it.";
        }
        if (onlyRounding) {
            return "Rounding limits this problem: raise the tolerance, or epsilon.";
        }
        if (hasVanishingEpsilon()) {
            return "Epsilon is too small beside the costs for a double to hold both: raise it, or use epsilon 0.";
        }
        return "The steps stopped gaining, with neither an answer nor a proof that none exists. That happens where the"
                + " constraints leave almost no choice or nearly repeat each other, and where costs or prices differ by many"
                + " powers of ten. Loosen or drop constraints, make them soft, or raise epsilon.";
    }

    /** The step with the least residual at the last epsilon. Those of a run that has stalled can be far worse. */
    private Step nearestStep() {
        double epsilon = history.get(history.size() - 1).getEpsilon();
        return history.stream()
                .filter(step -> step.getEpsilon() == epsilon)
                .min(Comparator.comparingDouble(Step::getResidual))
                .orElseThrow();
    }

    private boolean hasVanishingEpsilon() {
        return !history.isEmpty()
                && finalEpsilon > 0
                && history.get(history.size() - 1).getEpsilon()
                        < VANISHING_EPSILON * history.get(0).getEpsilon();
    }

    /** Notes the epsilon at which the solve is to end. */
    public void aimAt(double epsilon) {
        finalEpsilon = epsilon;
    }

    /** What was left to do after a step, which need not be to lower its residual. */
    private String unfinished(Step last, Status status) {
        if (last.getEpsilon() > finalEpsilon) {
            return finalEpsilon == 0
                    ? "the bounds had yet to meet"
                    : "epsilon had yet to fall to " + Text.rough(finalEpsilon);
        }
        if (settings.stopWhen() != null) {
            return "stopWhen is not met";
        }
        if (last.getResidual() > settings.tolerance()) {
            return "the tolerance is " + Text.rough(settings.tolerance());
        }
        return status == Status.STALLED
                ? "the final check over all cells did not confirm it"
                : "the last steps and the final check over all cells were not finished";
    }

    public Workers workers() {
        return workers;
    }

    public double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    public List<Step> history() {
        return List.copyOf(history);
    }

    /** A monitor for an inner solve, which shares only the clock and the threads. */
    public Monitor inner(double tolerance, int iterations) {
        return inner(MethodKind.AUTO, tolerance, iterations, workers);
    }

    /** A monitor for one of many solves that run side by side, each on one thread and by the user's method. */
    public Monitor forTask(double tolerance) {
        return inner(settings.method(), tolerance, settings.maxIterations(), workers.serial());
    }

    /** A monitor for the solves of a loop's rounds, which run in turn, on all threads and by the user's method. */
    public Monitor forRound(double tolerance) {
        return inner(settings.method(), tolerance, 0, workers);
    }

    /** A monitor for one of many whole solves, each under all the user's words. They ask the user's rule in turn. */
    public Monitor forPart(Workers threads) {
        Predicate<Progress> rule = settings.stopWhen();
        Settings quiet = new Settings(
                settings.method(),
                settings.kernel(),
                settings.tolerance(),
                settings.maxIterations(),
                deadline,
                settings.threads(),
                rule == null ? null : progress -> askAlone(rule, progress),
                new SolveListener() {});
        return new Monitor(quiet, threads);
    }

    private synchronized boolean askAlone(Predicate<Progress> rule, Progress progress) {
        return rule.test(progress);
    }

    private Monitor inner(MethodKind method, double tolerance, int iterations, Workers threads) {
        Settings quiet = new Settings(
                method,
                settings.kernel(),
                tolerance,
                iterations,
                deadline,
                settings.threads(),
                null,
                new SolveListener() {});
        return new Monitor(quiet, threads);
    }

    /** Starts counting a method's steps. */
    public void begin(int defaultLimit) {
        history.clear();
        stallCause = null;
        previousCost = Double.NaN;
        iterationLimit = settings.maxIterations() > 0 ? settings.maxIterations() : defaultLimit;
    }

    /** Leaves a moment to check the last iterate of a solve that was stopped. */
    public void allowGrace() {
        interruptible = false;
        deadline = seconds() + GRACE_SECONDS;
    }

    public void beforeStep() {
        workers.checkpoint();
        if (history.size() >= iterationLimit) {
            throw new Stop(Status.ITERATION_LIMIT);
        }
    }

    public void afterStep(double residual, double epsilon) {
        Step step = new HistoryStep(
                history.size() + 1, Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual, epsilon, seconds());
        history.add(step);
        settings.listener().stepped(step);
    }

    /** Lets the user's rule see the next cost as a first one, with an infinite change. */
    public void forgetCost() {
        previousCost = Double.NaN;
    }

    public boolean hasRule() {
        return settings.stopWhen() != null;
    }

    /** Asks the user's rule about an iterate at the problem's own epsilon. */
    public boolean ruleIsMet(Supplier<Audit> audit) {
        return ruleIsMet(audit, cost, Audit::maxViolation);
    }

    /** The same for any kind of audit, which is only made if there is a rule. */
    public <A> boolean ruleIsMet(Supplier<A> audit, ToDoubleFunction<A> costOf, ToDoubleFunction<A> violationOf) {
        Predicate<Progress> rule = settings.stopWhen();
        if (rule == null || history.isEmpty()) {
            return false;
        }
        A now = audit.get();
        double current = costOf.applyAsDouble(now);
        double change = Double.isNaN(previousCost) ? Double.POSITIVE_INFINITY : current - previousCost;
        previousCost = current;
        Step last = history.get(history.size() - 1);
        return rule.test(new HistoryStep.Detailed(last, violationOf.applyAsDouble(now), current, change));
    }
}
