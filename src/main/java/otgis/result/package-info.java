/** What a solve gives back. Only otgis implements the results, so they may gain methods. */
package otgis.result;
