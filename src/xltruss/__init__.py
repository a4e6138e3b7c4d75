"""Timber roof trusses to the Brazilian standards."""
