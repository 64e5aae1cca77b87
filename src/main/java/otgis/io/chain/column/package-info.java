/** Internal: what the columns of an option table can hold, and how they are found. */
package otgis.io.chain.column;
