/** Internal: trades as they were agreed, and as the solvers see them. */
package otgis.pricing.trade;
