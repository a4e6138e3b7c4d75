"""Standards. Each is a value of `Standard`, and no code outside this package knows which one it was given."""
