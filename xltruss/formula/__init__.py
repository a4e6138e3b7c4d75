"""What lets a clause have one body: it runs on numbers, on the search's arrays, or on the report's cells."""
