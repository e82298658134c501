"""Alignment nomograms: from a function to scales on a unit square, with the answer between its inputs."""
