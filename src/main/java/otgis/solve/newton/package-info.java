/** Internal: Newton's method on the regularised dual. */
package otgis.solve.newton;
