"""The classical charts of counts, on which the sampling and life-test charts draw their constructions."""
