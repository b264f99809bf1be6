"""Look-ups in the factor tables, which each method puts together in its own way."""
