/** Internal: ways to apply the Gibbs kernel exp(-cost / epsilon). */
package otgis.kernel;
