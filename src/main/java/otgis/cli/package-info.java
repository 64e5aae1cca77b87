/** The {@code otgis} command. Its flags and exit codes are public; its classes are not. */
package otgis.cli;
