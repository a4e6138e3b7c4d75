"""The formulas that the Brazilian and the European standards share. Each standard adopts them under its own clause."""
