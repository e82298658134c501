"""Series of x, y points on the log papers."""
