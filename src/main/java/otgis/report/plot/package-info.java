/** Internal: composes panels and paints them as PNG or SVG. */
package otgis.report.plot;
