"""The sheets of the report, one subject to a module."""
