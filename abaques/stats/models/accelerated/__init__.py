"""Accelerated life tests: plans and regressions."""
