"""The abaci: each draws its sheet, ranged to hold a construction, for its blank chart and for the questions."""
