/** Internal: the model of paths: the states of each date, the moves between them, and the constraints. */
package otgis.solve.paths.graph;
