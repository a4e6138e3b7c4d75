"""Joint systems. Each designs the connections of a truss by the fastener rules of the standard that it is given."""
