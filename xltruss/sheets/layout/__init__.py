"""How a new workbook is laid out: its input cells, and its empty result sheets with their formats and charts."""
