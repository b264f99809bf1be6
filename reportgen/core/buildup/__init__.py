"""Capital and operating cost, built up from lines by one solver."""
