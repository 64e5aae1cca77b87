/** Internal: compiles, caches and runs scripts. */
package otgis.cli.script;
