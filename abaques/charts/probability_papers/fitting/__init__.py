"""Turns a paper's options and the user's data into fitted series and a chart."""
