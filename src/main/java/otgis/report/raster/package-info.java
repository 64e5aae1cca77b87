/** Internal: gathers measures and plans into pixels, for the terminal and for plots alike. */
package otgis.report.raster;
