/** Internal: the final check, which trusts no method. */
package otgis.solve.check;
