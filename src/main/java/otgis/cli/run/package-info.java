/** {@code otgis run}. */
package otgis.cli.run;
