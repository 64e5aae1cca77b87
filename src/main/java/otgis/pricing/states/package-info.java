/** Internal: the exact bounds of trades with few states, over all real prices, and the martingale nearest to some quotes. */
package otgis.pricing.states;
