"""Questions of life testing."""

HEADING = "Life-test questions"
CHARTS = ["life_plan", "mtbf", "mission", "demonstration", "bias"]
