/** Internal: what the text of a cell means, as a name, a number or a date. */
package otgis.io.cell;
