/** What the commands share: the streams, the flags, one run of a script, and how a failure becomes an exit code. */
package otgis.cli.common;
