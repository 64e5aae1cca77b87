/** Internal: chooses a method for a model, and runs it between presolve and the final check. */
package otgis.solve;
