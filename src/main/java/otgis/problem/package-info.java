/** Internal: the one immutable model into which every problem is put. */
package otgis.problem;
