"""Numerical methods on numpy alone, since importing scipy.optimize takes longer than drawing a chart."""
