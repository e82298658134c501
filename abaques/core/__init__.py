"""The foundations of every chart: options, errors, results and records."""
