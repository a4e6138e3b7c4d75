"""Linear analysis of a plane pin-jointed truss by the direct stiffness method."""
