package otgis.solve.control;

import otgis.result.Status;

/** Unwinds a solve that must end early. It never reaches a user. */
public final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    public Stop(Status status) {
        super(status.toString(), null, false, false);
        this.status = status;
    }

    public Status status() {
        return status;
    }
}
