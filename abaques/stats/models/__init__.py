"""Fitted models. Each has a cdf, quantiles and a confidence band."""
