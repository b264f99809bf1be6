"""From costs to a decision: one cash-flow engine, and the metrics and analyses that run it."""
