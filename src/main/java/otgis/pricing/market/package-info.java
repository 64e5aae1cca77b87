/** Internal: from a chain to one market: series, parity, arbitrage and its repair. */
package otgis.pricing.market;
