/** Internal: turns a problem over several dates into a graph of states, and its solution into a result. */
package otgis.formulation.paths;
