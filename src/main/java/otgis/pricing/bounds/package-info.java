/** Internal: the solves that find price bounds, and their hedges. */
package otgis.pricing.bounds;
