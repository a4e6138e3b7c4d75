"""What the result sheets say, as rows of values that any host can write."""
