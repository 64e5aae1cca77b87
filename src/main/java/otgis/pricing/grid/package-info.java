/** Internal: the grids of prices and of running statistics, and a market on them. */
package otgis.pricing.grid;
