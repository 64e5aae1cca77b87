/**
 * The code that runs on Spark's class path. It uses only the JDK and Spark, and nothing imports it: it is started by
 * {@code spark-submit}, and loads the rest of otgis apart from Spark's libraries.
 */
package otgis.cli.spark;
