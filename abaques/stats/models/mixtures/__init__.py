"""Two mixed populations, or a limited failing population."""
