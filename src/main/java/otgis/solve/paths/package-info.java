/** Internal: chooses a method for a law of paths and runs it. */
package otgis.solve.paths;
