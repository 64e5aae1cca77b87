/** Internal: pictures as measures. */
package otgis.io.picture;
