/** Internal: reads tables of option quotes into a chain. */
package otgis.io.chain;
