/** Internal: a file's bytes and text, and the options under which it is read. */
package otgis.io.input;
