/** Internal: the interior-point method on the masses of the moves. */
package otgis.solve.paths.interior;
