/** Results as people and programs read them: the diagnosis in text, JSON, a web page, and plots. */
package otgis.report;
