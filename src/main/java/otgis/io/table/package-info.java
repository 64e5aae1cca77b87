/** Internal: finds the header, the rows and the numbers of a table, whatever its format. */
package otgis.io.table;
