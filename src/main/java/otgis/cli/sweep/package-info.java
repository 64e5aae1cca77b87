/** {@code otgis sweep}: the plan of runs, the engines that do them, the table and its journal. */
package otgis.cli.sweep;
