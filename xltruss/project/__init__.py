"""What a user gives: the inputs, each declared once, the tables, and the reading of typed values."""
