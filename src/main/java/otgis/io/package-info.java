/** Files in and out: tables, pictures, NumPy arrays and option chains, read as people really save them. */
package otgis.io;
