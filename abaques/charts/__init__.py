"""One file a chart: it asks `stats` for the numbers, and lays marks on a sheet."""
