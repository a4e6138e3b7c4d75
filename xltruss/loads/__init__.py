"""Gravity (NBR 6120), wind (NBR 6123) and their combinations (NBR 8681)."""
