"""Charts for acceptance sampling and for inference on counts of defectives."""

HEADING = "Sampling questions"
CHARTS = [
    "attributes.sampling_plan",
    "aql.aql_plan",
    "variables.variables_plan",
    "sequential.sequential_plan",
    "oc.oc_curve",
    "attributes.interval",
    "attributes.significance",
    "attributes.lots",
    "attributes.probability",
]
