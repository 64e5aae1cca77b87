package otgis.formulation;

import java.util.List;
import otgis.numeric.Text;
import otgis.result.Result;
import otgis.result.Step;

/** What every result keeps of its solve: the kind of problem, the steps, the time and the notes. */
public abstract class RecordedResult implements Result {
    private final String kind;
    private final List<Step> history;
    private final double seconds;
    private final List<String> notes;

    /** Takes them from the context, as its solve ends. */
    protected RecordedResult(SolveContext context) {
        this(context.kind, context.monitor.history(), context.monitor.seconds(), context.notes());
    }

    RecordedResult(String kind, List<Step> history, double seconds, List<String> notes) {
        this.kind = kind;
        this.history = history;
        this.seconds = seconds;
        this.notes = notes.stream().distinct().toList();
    }

    @Override
    public String getKind() {
        return kind;
    }

    @Override
    public int getIterations() {
        return history.size();
    }

    @Override
    public List<Step> getHistory() {
        return history;
    }

    @Override
    public double getSeconds() {
        return seconds;
    }

    @Override
    public List<String> getNotes() {
        return notes;
    }

    @Override
    public String toString() {
        return kind + " " + getSize() + ": " + getStatus() + ", cost " + Text.number(getCost()) + ", residual "
                + Text.rough(getResidual());
    }
}
