"""The checks of NBR 7190-1:2022, written once over arrays for both the search and the final result."""
