"""The cell functions. Their names and arguments in a cell are public; this Python is not."""
