/** Internal: plans and multipliers as the methods hold them, and the ways to sum them. */
package otgis.solve.plan;
