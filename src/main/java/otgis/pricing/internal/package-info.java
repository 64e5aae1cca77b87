/** Internal: formulas and grids for prices over several dates. */
package otgis.pricing.internal;
