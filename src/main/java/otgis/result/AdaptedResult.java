package otgis.result;

/** A bicausal coupling of two laws of paths. */
public interface AdaptedResult extends Result {
    /** The mass that joins each path of the source to each path of the target. */
    Plan getPlan();
}
