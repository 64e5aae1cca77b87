/** Internal: the exact bounds of trades with few states, over all real prices. */
package otgis.pricing.states;
