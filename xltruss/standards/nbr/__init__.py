"""The Brazilian standards, one module or package for each edition."""
