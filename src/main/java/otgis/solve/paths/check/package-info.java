/** Internal: the final check of a law of paths. */
package otgis.solve.paths.check;
