/** Internal: the backward and forward passes that turn multipliers into a law of paths. */
package otgis.solve.paths.passes;
