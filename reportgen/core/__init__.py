"""Pure calculation: no files, clock, printing or templates."""
