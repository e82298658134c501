"""Single plans, intervals and tests for a count of defectives."""
