"""The workbook as a file: its zip and its XML. Whatever is not ours is kept byte for byte."""
