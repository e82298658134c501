"""Charts that plan life tests and analyse their results."""

HEADING = "Life-test questions"
CHARTS = ["life_plan", "mtbf", "mission", "demonstration", "bias"]
