"""Finding sections: the exact search, Firefly, local search, and studies."""
