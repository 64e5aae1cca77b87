/** The benchmarks, started by {@code src/bench/run}. */
package otgis.bench;
