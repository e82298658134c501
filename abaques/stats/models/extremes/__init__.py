"""The generalized extreme-value (GEV) distribution."""
