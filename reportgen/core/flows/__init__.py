"""What the listed streams and utilities cost, or earn, in a year."""
