"""Estimates, confidence bounds and tests for a sample."""
