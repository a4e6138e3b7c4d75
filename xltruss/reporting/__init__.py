"""The design report and the DXF drawing."""
