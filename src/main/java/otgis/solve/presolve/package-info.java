/** Internal: what is settled before a method runs, and restored after it. */
package otgis.solve.presolve;
