/** Internal: what the words share with each other and with the command. */
package otgis.dsl.internal;
