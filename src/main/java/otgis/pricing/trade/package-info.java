/** Internal: payoffs as the solvers see them. */
package otgis.pricing.trade;
