"""The macro workbook: its VBA, its buttons, and its bridges from Excel and Calc to Python."""
