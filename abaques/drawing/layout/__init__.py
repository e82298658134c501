"""The text around a chart: title block, results and reading directions."""
