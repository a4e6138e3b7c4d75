"""Roof forms, sheet layouts and trusses: how they are shaped, cut, braced, connected and loaded."""
