"""The method of doi 10.1038/s41598-025-12960-1. Equation and table numbers here are that paper's."""
