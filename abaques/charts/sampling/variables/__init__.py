"""Sampling plans for measurements."""
