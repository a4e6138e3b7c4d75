"""Putting geometry, loads, analysis and checks together, for many trial designs or for one final result."""
