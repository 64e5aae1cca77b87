/** Internal: turns a file of any format into rows of cells, or into an array. */
package otgis.io.format;
