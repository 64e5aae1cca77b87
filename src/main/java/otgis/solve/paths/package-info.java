/** Internal: laws of paths, found by passes over a graph of states and Newton's method on the shared multipliers. */
package otgis.solve.paths;
