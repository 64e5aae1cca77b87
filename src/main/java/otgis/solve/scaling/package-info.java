/** Internal: generalised iterative scaling. */
package otgis.solve.scaling;
