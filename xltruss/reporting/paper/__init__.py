"""Formulas, tables and A4 pages. Nothing here knows about trusses."""
