/** Model-free price bounds and their hedges, from option quotes or from two laws. */
package otgis.pricing;
