"""Confidence bounds on fits, with one module for each method."""
