/** The exceptions for bad input and for problems without a solution. */
package otgis.error;
