"""Finding and reading the input tables, however their rows, columns and sheets have been moved."""
