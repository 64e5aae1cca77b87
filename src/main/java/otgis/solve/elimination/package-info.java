/** Internal: solves each row's own constraints, which leaves a system in the shared multipliers alone. */
package otgis.solve.elimination;
