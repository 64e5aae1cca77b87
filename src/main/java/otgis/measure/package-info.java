/** Supports, measures, densities, functions of points, and convex order on the line. */
package otgis.measure;
