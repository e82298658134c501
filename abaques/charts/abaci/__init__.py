"""The classical charts of counts. Each is drawn blank, or ranged to hold the construction that answers a question."""

HEADING = "Abaci"
CHARTS = ["binomial", "poisson", "poisson_limits", "cave", "confidence_ratio", "larson"]
