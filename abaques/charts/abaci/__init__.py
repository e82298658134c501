"""The classical charts of counts. Each is drawn blank here; other charts draw their constructions on them."""

HEADING = "Abaci"
CHARTS = ["binomial", "poisson", "poisson_limits", "cave", "confidence_ratio", "larson"]
