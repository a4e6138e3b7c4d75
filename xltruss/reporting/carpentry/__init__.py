"""The shape of each piece of timber, and how to cut the pieces from stock."""
