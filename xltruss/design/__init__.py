"""A scheme and its sections, loaded, analysed and checked: many trial designs at once, or one final result."""
