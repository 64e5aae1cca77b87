/** Internal: vector loops with a scalar twin, threads, memory checks and linear algebra. */
package otgis.numeric;
