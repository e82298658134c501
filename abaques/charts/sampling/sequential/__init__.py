"""Wald's sequential plans."""
