"""The ways in, beside the Python functions: the command, and chart files."""
