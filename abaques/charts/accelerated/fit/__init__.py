"""The analysis of an accelerated test."""
