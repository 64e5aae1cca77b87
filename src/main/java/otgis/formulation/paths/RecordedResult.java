package otgis.formulation.paths;

import java.util.List;
import otgis.formulation.SolveContext;
import otgis.numeric.Text;
import otgis.result.Result;
import otgis.result.Step;

/** What a result takes from the context of its solve, as that ends. */
public abstract class RecordedResult implements Result {
    private final String kind;
    private final List<Step> history;
    private final double seconds;
    private final List<String> notes;

    RecordedResult(SolveContext context) {
        this.kind = context.kind;
        this.history = context.monitor.history();
        this.seconds = context.monitor.seconds();
        this.notes = context.notes().stream().distinct().toList();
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
