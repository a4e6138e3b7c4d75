"""A pair of steel side plates at every node, bolted in double shear to each piece that meets there."""
