/** Internal: formulas and the clock, which the other rooms of pricing share. */
package otgis.pricing.internal;
