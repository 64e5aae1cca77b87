/** Packs a job and hands it to the user's {@code spark-submit}. Nothing here needs Spark's classes. */
package otgis.cli.cluster;
