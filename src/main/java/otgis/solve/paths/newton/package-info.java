/** Internal: Newton's method on the shared multipliers of paths. */
package otgis.solve.paths.newton;
