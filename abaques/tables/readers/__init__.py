"""One reader for each kind of data that a chart takes."""
