package otgis.solve.plan;

/**
 * What the network simplex leaves for a later solve: the arcs of its last tree, leaves first, and after them the other arcs
 * that came nearest to entering. Points have the model's numbers, and a spare point the number after the last.
 *
 * @param flows the units of mass on each arc of the tree
 */
public record Basis(int[] rows, int[] columns, long[] flows) {}
