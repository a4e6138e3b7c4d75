"""Linear analysis of a plane truss: its named effects, its displacements, and its mechanisms."""
