"""Statistics of the log papers: trends, ratios, envelopes and concentration."""
