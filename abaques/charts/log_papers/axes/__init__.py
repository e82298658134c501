"""The scales and axes of the log papers."""
