package otgis.error;

import java.util.List;

/** No plan meets the constraints. It is thrown only on proof, never for want of iterations. */
public final class InfeasibleException extends OtgisException {
    private static final long serialVersionUID = 1L;

    private final String[] conflicts;

    public InfeasibleException(String message, List<String> conflicts) {
        super(message, null);
        this.conflicts = conflicts.toArray(String[]::new);
    }

    /** The names of constraints that cannot hold together. */
    public List<String> getConflicts() {
        return List.of(conflicts);
    }
}
