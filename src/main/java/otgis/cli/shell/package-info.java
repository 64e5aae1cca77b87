/** {@code otgis shell}. */
package otgis.cli.shell;
