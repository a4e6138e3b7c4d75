"""What holds the cells: Excel and Calc while open, and `file.xlsx.FileHost` for a workbook on disk."""
