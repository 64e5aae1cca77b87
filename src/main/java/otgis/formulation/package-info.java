/** Internal: states each kind of problem as a model, and reads the answer back in the user's terms. */
package otgis.formulation;
