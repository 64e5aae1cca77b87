/** Internal: the settings, clock and step count of a solve. */
package otgis.solve.control;
