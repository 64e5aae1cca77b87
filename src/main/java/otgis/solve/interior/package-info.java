/** Internal: the interior-point method for epsilon 0. */
package otgis.solve.interior;
