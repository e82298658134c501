"""Reads and checks a nomogram's options."""
