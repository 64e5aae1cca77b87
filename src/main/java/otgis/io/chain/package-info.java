/** Internal: vendors' layouts of option quotes. */
package otgis.io.chain;
