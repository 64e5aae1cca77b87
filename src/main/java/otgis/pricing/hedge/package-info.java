/** Internal: hedges that hold for all real prices, and the search for paths on which a hedge fails. */
package otgis.pricing.hedge;
