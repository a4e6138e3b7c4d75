"""The chapter on bolted side plates."""
