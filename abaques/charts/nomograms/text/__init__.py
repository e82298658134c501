"""The titles, formula, directions and notes of a nomogram."""
