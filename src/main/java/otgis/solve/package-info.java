/** Internal: presolve, the methods, and the final check. */
package otgis.solve;
