/** Internal: what all methods for paths share: the bound, the stopping rule, and the proof that no law exists. */
package otgis.solve.paths.control;
