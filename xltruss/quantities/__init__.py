"""What is cut and what is bought: the shape of each piece, the bars that they come from, and prices."""
