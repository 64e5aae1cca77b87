/** Internal: the calibration, and prices under its model. */
package otgis.pricing.model;
