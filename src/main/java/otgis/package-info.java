/** The fluent builders, entered through {@link otgis.Otgis}. */
package otgis;
