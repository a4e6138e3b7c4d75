"""The workbook: its layout, the hosts that reach its cells, the buttons and the cell functions."""
