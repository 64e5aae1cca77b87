package otgis.pricing;

import otgis.result.TransportResult;

/** One of the two bounds: the solve that found it, and the hedge that proves it. */
record Bound(TransportResult solve, Hedge hedge) {
    double value() {
        return solve.getCost();
    }
}
