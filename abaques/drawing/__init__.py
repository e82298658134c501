"""The sheet: marks in millimetres from the lower left corner of the page. Knows no statistics."""
