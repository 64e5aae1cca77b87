/** Internal: the factorisations of Newton's matrix for paths. */
package otgis.solve.paths.elimination;
