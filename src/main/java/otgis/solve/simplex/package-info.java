/** Internal: exact plain transport, by a network simplex on few arcs. */
package otgis.solve.simplex;
