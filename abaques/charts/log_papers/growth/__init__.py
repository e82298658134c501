"""Semi-log paper: trends, seasons and ratios."""
