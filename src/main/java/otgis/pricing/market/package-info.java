/** Internal: from a chain to one market: series, parity, the spot, early exercise and the test for arbitrage. */
package otgis.pricing.market;
