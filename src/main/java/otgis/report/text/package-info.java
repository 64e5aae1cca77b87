/** Internal: what is said of a result, for the terminal and the web page alike. */
package otgis.report.text;
