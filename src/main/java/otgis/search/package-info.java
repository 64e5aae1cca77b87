/** Internal: finds the cells of a named cost whose reduced cost is low, without visiting the others. */
package otgis.search;
