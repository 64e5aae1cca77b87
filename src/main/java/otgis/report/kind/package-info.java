/** Internal: the description of each kind of result, which the diagnosis, JSON, web page and plots all read. */
package otgis.report.kind;
