"""The Eurocodes, first generation, with their recommended values. The tables are in data/."""
