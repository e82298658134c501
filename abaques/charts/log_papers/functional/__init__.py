"""Grids and strips on any scale."""
